// Labels and boxes. Positions are in pixels from the screen's centre, as in our own modes.
#pragma once

#include "generated/look.h"
#include "options.h"

enum {
  CENTER = DIAMETER / 2
};

// Our typeface, in one of the sizes that fonts.ts lists.
const lv_font_t *font_of_size(int size);

int text_width(const char *text, int size);

// How far below the middle of a line its baseline is.
static inline int baseline_drop(int size) {
  return size * CAP_HEIGHT_PERCENT / 200;
}

// As wide as `text`, which must last. Its size is fixed, so new text needs no new layout.
lv_obj_t *label_create(const char *text, int size, int left, int baseline, uint32_t color);

// A label with its middle at (x, y).
lv_obj_t *word_create(const char *text, int size, int x, int y, uint32_t color);

lv_obj_t *box_create(int left, int top, int width, int height, uint32_t color);

// Does nothing if it is so already.
void part_set_shown(lv_obj_t *part, bool is_shown);

// The letters for an angle's two directions.
typedef struct {
  lv_obj_t *negative, *positive;
} sides;

// Neither shows while the angle reads 0.0.
void sides_show(const sides *letters, float angle_deg);
