#include "gauge.h"

#include <math.h>

enum {
  BEZEL_GAP = 6,
  RADIUS = CENTER - BEZEL_GAP,
  ARC_WIDTH = 20,
  INNERMOST_RADIUS = RADIUS - ARC_WIDTH - TICK_GAP - TICK_LENGTH,
  MARK_STEPS_PER_DEG = 4, // About a pixel each.
  ARC_ANGLE_OF_TOP = 270, // LVGL counts from the right.
};

static const float RAD_PER_DEG = 0.01745329f;

static lv_obj_t *create_spoke(int width, uint32_t color) {
  lv_obj_t *line = lv_line_create(lv_screen_active());
  lv_obj_set_style_line_width(line, width, 0);
  lv_obj_set_style_line_color(line, lv_color_hex(color), 0);
  return line;
}

// The widget is made no larger than its line, since all of it is redrawn when it moves.
static void aim_spoke(lv_obj_t *line, lv_point_precise_t ends[2], float angle_deg,
                      int outer_radius) {
  float across = sinf(angle_deg * RAD_PER_DEG);
  float up = cosf(angle_deg * RAD_PER_DEG);
  lv_point_t inner = {CENTER + across * INNERMOST_RADIUS, CENTER - up * INNERMOST_RADIUS};
  lv_point_t outer = {CENTER + across * outer_radius, CENTER - up * outer_radius};
  lv_point_t corner = {LV_MIN(inner.x, outer.x), LV_MIN(inner.y, outer.y)};
  ends[0] = (lv_point_precise_t){inner.x - corner.x, inner.y - corner.y};
  ends[1] = (lv_point_precise_t){outer.x - corner.x, outer.y - corner.y};
  lv_obj_set_pos(line, corner.x, corner.y);
  lv_line_set_points(line, ends, 2);
}

static int arc_angle(const gauge *meter, int from_zero_deg) {
  return (ARC_ANGLE_OF_TOP + meter->sweep.zero_deg + from_zero_deg) % 360;
}

static gauge_side create_side(const gauge *meter, int reach_deg, uint32_t color) {
  lv_obj_t *arc = lv_arc_create(lv_screen_active());
  lv_obj_set_size(arc, 2 * RADIUS, 2 * RADIUS);
  lv_obj_set_pos(arc, BEZEL_GAP, BEZEL_GAP);
  lv_obj_set_style_arc_width(arc, ARC_WIDTH, LV_PART_MAIN);
  lv_obj_set_style_arc_width(arc, ARC_WIDTH, LV_PART_INDICATOR);
  lv_obj_set_style_arc_color(arc, lv_color_hex(COLOR_TRACK), LV_PART_MAIN);
  lv_obj_set_style_arc_color(arc, lv_color_hex(color), LV_PART_INDICATOR);
  lv_arc_set_bg_angles(arc, arc_angle(meter, LV_MIN(reach_deg, 0)),
                       arc_angle(meter, LV_MAX(reach_deg, 0)));
  lv_arc_set_mode(arc, reach_deg > 0 ? LV_ARC_MODE_NORMAL : LV_ARC_MODE_REVERSE);
  lv_arc_set_angles(arc, arc_angle(meter, 0), arc_angle(meter, 0));
  return (gauge_side){.arc = arc, .direction = reach_deg > 0 ? 1 : -1, .mark_step = -1};
}

static void create_ticks(gauge *meter) {
  int each_side = meter->scale.range_deg / meter->scale.tick_step_deg;
  for (int i = 0; i <= 2 * each_side && i < MOST_GAUGE_TICKS; i++) {
    int angle_deg = meter->sweep.zero_deg + meter->sweep.reach_deg * (i - each_side) / each_side;
    aim_spoke(create_spoke(TICK_WIDTH, COLOR_MUTED), meter->tick_ends[i], (float)angle_deg,
              INNERMOST_RADIUS + TICK_LENGTH);
  }
}

void gauge_create(gauge *meter, meter_scale scale, gauge_sweep sweep) {
  *meter = (gauge){.scale = scale, .sweep = sweep};
  meter->negative = create_side(meter, -sweep.reach_deg, scale.negative_color);
  meter->positive = create_side(meter, sweep.reach_deg, scale.positive_color);
  if (scale.tick_step_deg > 0) {
    create_ticks(meter);
  }
  meter->negative.mark = create_spoke(MARK_WIDTH, scale.negative_color);
  meter->positive.mark = create_spoke(MARK_WIDTH, scale.positive_color);
  aim_spoke(create_spoke(MARK_WIDTH, COLOR_AXIS), meter->axis_ends, (float)sweep.zero_deg, RADIUS);
}

static void fill_side(const gauge *meter, gauge_side *side, int filled_deg) {
  if (filled_deg == side->filled_deg) {
    return;
  }
  side->filled_deg = filled_deg;
  if (side->direction > 0) {
    lv_arc_set_end_angle(side->arc, arc_angle(meter, filled_deg));
  } else {
    lv_arc_set_start_angle(side->arc, arc_angle(meter, -filled_deg));
  }
}

static void move_mark(const gauge *meter, gauge_side *side, float record_deg) {
  int steps = MARK_STEPS_PER_DEG * LV_ABS(meter->sweep.reach_deg);
  int step = meter_place(&meter->scale, record_deg, steps);
  if (step != side->mark_step) {
    side->mark_step = step;
    float from_zero_deg = (float)(side->direction * step) / MARK_STEPS_PER_DEG;
    aim_spoke(side->mark, side->mark_ends, (float)meter->sweep.zero_deg + from_zero_deg, RADIUS);
  }
}

void gauge_show(gauge *meter, meter_values values) {
  int place = meter_place(&meter->scale, values.angle_deg, LV_ABS(meter->sweep.reach_deg));
  fill_side(meter, &meter->negative, LV_MAX(-place, 0));
  fill_side(meter, &meter->positive, LV_MAX(place, 0));
  move_mark(meter, &meter->negative, values.negative_record_deg);
  move_mark(meter, &meter->positive, values.positive_record_deg);
}
