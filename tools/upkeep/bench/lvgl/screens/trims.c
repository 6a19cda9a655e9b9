#include "trims.h"

#include "parts.h"

// LVGL redraws a margin round a label, a quarter of its height, in case a glyph sticks out of it.
static void drop_margin(lv_event_t *event) {
  int32_t *margin = lv_event_get_param(event);
  *margin = 0;
}

// A gauge's widget is as large as the screen, so LVGL works its arcs out for each digit inside it.
static void skip_within_hole(lv_event_t *event) {
  int32_t hole_radius = (int32_t)(intptr_t)lv_event_get_user_data(event);
  const lv_area_t *redrawn = &lv_event_get_layer(event)->_clip_area;
  int32_t across = LV_MAX(CENTER - redrawn->x1, redrawn->x2 + 1 - CENTER);
  int32_t down = LV_MAX(CENTER - redrawn->y1, redrawn->y2 + 1 - CENTER);
  if (across * across + down * down < hole_radius * hole_radius) {
    lv_event_stop_processing(event);
  }
}

static void trim_label(lv_obj_t *label) {
  lv_obj_add_event_cb(label, drop_margin, LV_EVENT_REFR_EXT_DRAW_SIZE, NULL);
  lv_obj_refresh_ext_draw_size(label);
}

static void trim_arc(lv_obj_t *arc) {
  int32_t radius = lv_obj_get_style_width(arc, LV_PART_MAIN) / 2;
  // Less a pixel, for the soft edge.
  intptr_t hole_radius = radius - lv_obj_get_style_arc_width(arc, LV_PART_MAIN) - 1;
  lv_obj_add_event_cb(arc, skip_within_hole, LV_EVENT_DRAW_MAIN | LV_EVENT_PREPROCESS,
                      (void *)hole_radius);
}

void trims_apply(lv_obj_t *root) {
  for (uint32_t i = 0; i < lv_obj_get_child_count(root); i++) {
    lv_obj_t *widget = lv_obj_get_child(root, (int32_t)i);
    if (lv_obj_check_type(widget, &lv_label_class)) {
      trim_label(widget);
    } else if (lv_obj_check_type(widget, &lv_arc_class)) {
      trim_arc(widget);
    }
  }
}
