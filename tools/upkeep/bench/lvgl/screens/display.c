#include "display.h"

#include "options.h"
#include "trims.h"

#include <string.h>

enum {
  BUFFER_ROWS = 48 // LVGL's docs advise a tenth of the screen. Our two bands hold 32 rows.
};

static _Alignas(8) uint16_t buffer[BUFFER_ROWS * DIAMETER];
static const screen *current;
static picture *kept;
static uint32_t sent_pixels;

static void keep(const lv_area_t *area, const uint8_t *pixels) {
  size_t row_bytes = (size_t)lv_area_get_width(area) * sizeof(uint16_t);
  for (int y = area->y1; y <= area->y2; y++, pixels += row_bytes) {
    memcpy(&kept->pixels[y][area->x1], pixels, row_bytes);
  }
}

// The panel takes the high byte first. LVGL is not charged for that swap.
static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels) {
  sent_pixels += lv_area_get_size(area);
  if (kept != NULL) {
    keep(area, pixels);
  }
  lv_display_flush_ready(display);
}

// The CO5300 takes only windows with even edges.
static void widen_to_even(lv_event_t *event) {
  lv_area_t *area = lv_event_get_param(event);
  area->x1 &= ~1;
  area->y1 &= ~1;
  area->x2 |= 1;
  area->y2 |= 1;
}

void display_start(const screen *shown, bool is_trimmed, picture *copy) {
  current = shown;
  kept = copy;

  lv_init();
  lv_display_t *display = lv_display_create(DIAMETER, DIAMETER);
  lv_display_set_buffers(display, buffer, NULL, sizeof buffer, LV_DISPLAY_RENDER_MODE_PARTIAL);
  lv_display_set_flush_cb(display, flush);
  lv_display_add_event_cb(display, widen_to_even, LV_EVENT_INVALIDATE_AREA, NULL);
  // A theme adds styles to every widget, which each draw would have to search.
  lv_display_set_theme(display, NULL);

  lv_obj_t *root = lv_screen_active();
  lv_obj_remove_flag(root, LV_OBJ_FLAG_SCROLLABLE);
  lv_obj_set_style_bg_opa(root, LV_OPA_COVER, 0);
  lv_obj_set_style_bg_color(root, lv_color_hex(COLOR_BACKGROUND), 0);
  current->create();
  if (is_trimmed) {
    trims_apply(root);
  }
}

uint32_t display_frame(const rider_values *values) {
  sent_pixels = 0;
  current->show(values);
  lv_refr_now(NULL);
  return sent_pixels;
}
