// A bar across the screen. `lv_bar` redraws all of itself at each change, and this only its tip.
#pragma once

#include "meter.h"
#include "parts.h"

typedef struct {
  lv_obj_t *box;
  int place;
} bar_mark;

typedef struct {
  meter_scale scale;
  int half_width, top, height;
  lv_obj_t *track;
  bar_mark negative_mark, positive_mark;
  int tip; // Pixels from the middle.
} bar;

void bar_create(bar *meter, meter_scale scale, int y, int width, int height);
void bar_show(bar *meter, meter_values values);
