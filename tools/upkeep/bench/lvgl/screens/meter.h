// What a bar and a gauge share. The sizes are those of runtime/gfx/meter.c.
#pragma once

#include <stdint.h>

enum {
  TICK_WIDTH = 3,
  TICK_LENGTH = 8,
  TICK_GAP = 5,
  MARK_WIDTH = 5,
};

// It shows from -range_deg to range_deg, and fills from the middle.
typedef struct {
  int range_deg;
  int tick_step_deg; // 0 for no ticks.
  uint32_t negative_color, positive_color;
} meter_scale;

// The two records are sizes, so neither is negative.
typedef struct {
  float angle_deg, negative_record_deg, positive_record_deg;
} meter_values;

// In whole steps from the middle, of which there are `steps` to either end.
static inline int meter_place(const meter_scale *scale, float angle_deg, int steps) {
  float exact = angle_deg * (float)steps / (float)scale->range_deg;
  int place = (int)(exact + (exact < 0 ? -0.5f : 0.5f));
  return place < -steps ? -steps : place > steps ? steps : place;
}
