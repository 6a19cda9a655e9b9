#include "gfx/color.h"

#include "base/text.h"

#include <string.h>

static uint32_t scale_channel(uint32_t value, uint32_t largest) {
  return ((value & 0xFF) * largest + 127) / 255;
}

lm_color lm_color_from_rgb(uint32_t rgb) {
  return (lm_color)(scale_channel(rgb >> 16, 31) << 11 | scale_channel(rgb >> 8, 63) << 5 |
                    scale_channel(rgb, 31));
}

bool lm_color_parse(const char *text, lm_color *color) {
  size_t length = strlen(text);
  if (text[0] != '#' || (length != 4 && length != 7)) {
    return false;
  }
  uint32_t rgb = 0;
  for (size_t i = 0; i < 6; i++) {
    int digit = lm_text_hex_digit(text[1 + (length == 4 ? i / 2 : i)]);
    if (digit < 0) {
      return false;
    }
    rgb = rgb << 4 | (uint32_t)digit;
  }
  *color = lm_color_from_rgb(rgb);
  return true;
}
