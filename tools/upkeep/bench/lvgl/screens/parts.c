#include "parts.h"

static const float SMALLEST_SHOWN_DEG = 0.05f;

int text_width(const char *text, int size) {
  lv_point_t extent;
  lv_text_get_size(&extent, text, font_of_size(size), 0, 0, LV_COORD_MAX, LV_TEXT_FLAG_NONE);
  return extent.x;
}

lv_obj_t *label_create(const char *text, int size, int left, int baseline, uint32_t color) {
  const lv_font_t *font = font_of_size(size);
  lv_obj_t *label = lv_label_create(lv_screen_active());
  lv_obj_remove_flag(label, LV_OBJ_FLAG_SCROLLABLE);
  lv_obj_set_style_text_font(label, font, 0);
  lv_obj_set_style_text_color(label, lv_color_hex(color), 0);
  lv_label_set_long_mode(label, LV_LABEL_LONG_MODE_CLIP);
  lv_label_set_text_static(label, text);
  lv_obj_set_size(label, text_width(text, size), font->line_height);
  lv_obj_set_pos(label, CENTER + left, CENTER + baseline + font->base_line - font->line_height);
  return label;
}

lv_obj_t *word_create(const char *text, int size, int x, int y, uint32_t color) {
  return label_create(text, size, x - text_width(text, size) / 2, y + baseline_drop(size), color);
}

lv_obj_t *box_create(int left, int top, int width, int height, uint32_t color) {
  lv_obj_t *box = lv_obj_create(lv_screen_active());
  lv_obj_remove_flag(box, LV_OBJ_FLAG_SCROLLABLE);
  lv_obj_set_style_bg_opa(box, LV_OPA_COVER, 0);
  lv_obj_set_style_bg_color(box, lv_color_hex(color), 0);
  lv_obj_set_size(box, width, height);
  lv_obj_set_pos(box, CENTER + left, CENTER + top);
  return box;
}

void part_set_shown(lv_obj_t *part, bool is_shown) {
  if (lv_obj_has_flag(part, LV_OBJ_FLAG_HIDDEN) == is_shown) {
    lv_obj_set_flag(part, LV_OBJ_FLAG_HIDDEN, !is_shown);
  }
}

void sides_show(const sides *letters, float angle_deg) {
  part_set_shown(letters->negative, angle_deg <= -SMALLEST_SHOWN_DEG);
  part_set_shown(letters->positive, angle_deg >= SMALLEST_SHOWN_DEG);
}
