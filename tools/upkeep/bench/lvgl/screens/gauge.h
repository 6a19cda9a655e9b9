// An arc along the bezel. LVGL fills arcs in whole degrees, so it redraws less often than ours.
#pragma once

#include "meter.h"
#include "parts.h"

// In degrees clockwise from the top of the screen.
typedef struct {
  int zero_deg;
  int reach_deg; // From there to the positive end. It is negative if that lies anticlockwise.
} gauge_sweep;

// Each side has an arc of its own, so that crossing zero changes no style.
typedef struct {
  lv_obj_t *arc;
  int direction; // 1 if it fills clockwise, or else -1.
  int filled_deg;
  lv_obj_t *mark;
  lv_point_precise_t mark_ends[2];
  int mark_step;
} gauge_side;

enum {
  MOST_GAUGE_TICKS = 9
};

typedef struct {
  meter_scale scale;
  gauge_sweep sweep;
  gauge_side negative, positive;
  lv_point_precise_t axis_ends[2], tick_ends[MOST_GAUGE_TICKS][2]; // A line does not copy its own.
} gauge;

void gauge_create(gauge *meter, meter_scale scale, gauge_sweep sweep);
void gauge_show(gauge *meter, meter_values values);
