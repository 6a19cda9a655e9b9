// Gauges and bars: a track that fills from zero to a value, with a scale and marks for records.
#pragma once

#include "gfx/scene.h"

typedef struct {
  float value; // NaN leaves the track empty.
  float min, max;
  float tick_step;           // 0 for no scale. Ticks fall on its multiples.
  float low_mark, high_mark; // NaN or 0 for none.
  lm_color positive, negative, track, axis, ticks;
} lm_meter;

// `min` is at the sweep's `from_deg`. The scale is on the inside.
void lm_meter_draw_gauge(lm_scene *scene, const lm_meter *meter, lm_sweep sweep);

// It fills rightwards, with the scale below; if taller than wide, upwards, with the scale right.
void lm_meter_draw_bar(lm_scene *scene, const lm_meter *meter, lm_frame frame);
