#include "bar.h"

enum {
  CORNER_RADIUS = 4
};

static lv_area_t area_between(const bar *meter, int one_end, int other_end) {
  return (lv_area_t){
      .x1 = CENTER + LV_MIN(one_end, other_end),
      .y1 = CENTER + meter->top,
      .x2 = CENTER + LV_MAX(one_end, other_end) - 1,
      .y2 = CENTER + meter->top + meter->height - 1,
  };
}

static void draw_fill(lv_event_t *event) {
  const bar *meter = lv_event_get_user_data(event);
  if (meter->tip == 0) {
    return;
  }
  lv_draw_fill_dsc_t fill;
  lv_draw_fill_dsc_init(&fill);
  fill.radius = CORNER_RADIUS;
  fill.color =
      lv_color_hex(meter->tip < 0 ? meter->scale.negative_color : meter->scale.positive_color);
  lv_area_t area = area_between(meter, 0, meter->tip);
  lv_draw_fill(lv_event_get_layer(event), &fill, &area);
}

// Of a line that is centred on the angle, but stays within the bar's ends.
static int left_edge(const bar *meter, float angle_deg, int width) {
  int left = meter_place(&meter->scale, angle_deg, meter->half_width) - width / 2;
  return LV_CLAMP(-meter->half_width, left, meter->half_width - width);
}

static bar_mark create_mark(const bar *meter, uint32_t color) {
  int left = left_edge(meter, 0, MARK_WIDTH);
  int height = meter->height + TICK_GAP + TICK_LENGTH;
  return (bar_mark){box_create(left, meter->top, MARK_WIDTH, height, color), left};
}

void bar_create(bar *meter, meter_scale scale, int y, int width, int height) {
  *meter = (bar){.scale = scale, .half_width = width / 2, .top = y - height / 2, .height = height};
  meter->track = box_create(-meter->half_width, meter->top, width, height, COLOR_TRACK);
  lv_obj_set_style_radius(meter->track, CORNER_RADIUS, 0);
  lv_obj_add_event_cb(meter->track, draw_fill, LV_EVENT_DRAW_MAIN_END, meter);

  for (int deg = -scale.range_deg; scale.tick_step_deg > 0 && deg <= scale.range_deg;
       deg += scale.tick_step_deg) {
    box_create(left_edge(meter, (float)deg, TICK_WIDTH), meter->top + height + TICK_GAP, TICK_WIDTH,
               TICK_LENGTH, COLOR_MUTED);
  }
  meter->negative_mark = create_mark(meter, scale.negative_color);
  meter->positive_mark = create_mark(meter, scale.positive_color);
  create_mark(meter, COLOR_AXIS);
}

static void move_mark(const bar *meter, bar_mark *mark, float angle_deg) {
  int left = left_edge(meter, angle_deg, MARK_WIDTH);
  if (left != mark->place) {
    mark->place = left;
    lv_obj_set_x(mark->box, CENTER + left);
  }
}

void bar_show(bar *meter, meter_values values) {
  int tip = meter_place(&meter->scale, values.angle_deg, meter->half_width);
  if (tip != meter->tip) {
    lv_area_t swept = area_between(meter, meter->tip, tip);
    lv_area_increase(&swept, CORNER_RADIUS, 0);
    lv_obj_invalidate_area(meter->track, &swept);
    meter->tip = tip;
  }
  move_mark(meter, &meter->negative_mark, -values.negative_record_deg);
  move_mark(meter, &meter->positive_mark, values.positive_record_deg);
}
