#include "gfx/font.h"

#include <stdbool.h>

enum {
  PRINTABLE_ASCII_COUNT = '~' - ' ' + 1
};

const lm_glyph *lm_font_glyph(const lm_font *font, uint32_t character) {
  if (character <= '~') {
    return &font->glyphs[character < ' ' ? 0 : character - ' '];
  }
  for (int i = PRINTABLE_ASCII_COUNT; i < font->glyph_count; i++) {
    if (font->glyphs[i].character == character) {
      return &font->glyphs[i];
    }
  }
  return &font->glyphs['?' - ' '];
}

static bool is_kerned(uint32_t character) {
  return character >= 'A' && character <= 'z';
}

int lm_font_kerning(const lm_font *font, uint32_t left, uint32_t right) {
  if (!is_kerned(left) || !is_kerned(right)) {
    return 0;
  }
  uint32_t pair = left << 8 | right;
  int low = 0;
  int high = font->kerning_count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (font->kernings[middle].pair == pair) {
      return font->kernings[middle].adjustment;
    }
    if (font->kernings[middle].pair < pair) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 0;
}
