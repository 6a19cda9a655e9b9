// Typefaces as outlines, so that text is sharp at any size. The build generates the data.
#pragma once

#include "generated/contract.h"

#include <stdint.h>

enum {
  LM_FONT_UNITS_PER_EM = 1000
};

typedef enum {
  LM_OUTLINE_MOVE,    // Starts a contour.
  LM_OUTLINE_LINE,    // Goes straight here.
  LM_OUTLINE_CONTROL, // Curves past here to the next point.
} lm_outline_verb;

// In font units from the glyph's origin on the baseline, y downwards.
typedef struct {
  int16_t x, y;
  uint16_t verb;
} lm_outline_point;

typedef struct {
  uint16_t character;
  int16_t advance;
  int16_t left, top, right, bottom;
  uint16_t first_point, point_count;
} lm_glyph;

typedef struct {
  uint16_t pair; // Two ASCII characters, the left one in the high byte.
  int16_t adjustment;
} lm_kerning;

typedef struct {
  int16_t cap_height;
  uint16_t glyph_count, kerning_count;
  const lm_glyph *glyphs;     // By character; all of printable ASCII comes first.
  const lm_kerning *kernings; // By pair. Digits have none: they stay tabular.
  const lm_outline_point *points;
} lm_font;

extern const lm_font lm_fonts[LM_WEIGHT_COUNT];

// A character that the font lacks gets a question mark, and a control character a space.
const lm_glyph *lm_font_glyph(const lm_font *font, uint32_t character);

// What to add to the advance between two characters, in font units.
int lm_font_kerning(const lm_font *font, uint32_t left, uint32_t right);
