#include "number.h"

#include <math.h>

enum {
  MOST_TENTHS = 999,
  FIRST_WITH_TENS = 100,
};

static const char *const DIGITS[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};

static int tenths_of(float angle_deg) {
  int tenths = (int)(fabsf(angle_deg) * 10 + 0.5f);
  return LV_MIN(tenths, MOST_TENTHS);
}

// The degree sign stands above a small fraction, and beside one of full size.
static void centre(const readout *number, bool has_tens) {
  const readout_style *style = &number->style;
  bool is_unit_beside = style->fraction_size == style->size;
  int digit_width = text_width("0", style->size);
  int whole_width = (has_tens ? 2 : 1) * digit_width;
  int point_width = text_width(".", style->fraction_size);
  int tenth_width = text_width("0", style->fraction_size);
  int unit_width = is_unit_beside ? text_width("°", style->unit_size) : 0;

  int left = CENTER + style->x - (whole_width + point_width + tenth_width + unit_width) / 2;
  int tenth_left = left + whole_width + point_width;
  part_set_shown(number->tens, has_tens);
  if (has_tens) {
    lv_obj_set_x(number->tens, left);
  }
  lv_obj_set_x(number->ones, left + whole_width - digit_width);
  lv_obj_set_x(number->point, left + whole_width);
  lv_obj_set_x(number->tenth, tenth_left);
  lv_obj_set_x(number->unit, tenth_left + (is_unit_beside ? tenth_width : tenth_width / 10));
}

void readout_create(readout *number, readout_style style) {
  int baseline = style.y + baseline_drop(style.size);
  int unit_baseline = baseline - 2 * baseline_drop(style.size - style.unit_size);
  *number = (readout){.style = style};
  number->tens = label_create("0", style.size, 0, baseline, COLOR_TEXT);
  number->ones = label_create("0", style.size, 0, baseline, COLOR_TEXT);
  number->point = label_create(".", style.fraction_size, 0, baseline, COLOR_TEXT);
  number->tenth = label_create("0", style.fraction_size, 0, baseline, COLOR_TEXT);
  number->unit = label_create("°", style.unit_size, 0, unit_baseline, COLOR_MUTED);
  centre(number, false);
}

static void change_digit(lv_obj_t *label, int before, int after) {
  if (before % 10 != after % 10) {
    lv_label_set_text_static(label, DIGITS[after % 10]);
  }
}

void readout_show(readout *number, float angle_deg) {
  int before = number->tenths;
  int after = number->tenths = tenths_of(angle_deg);
  if ((before >= FIRST_WITH_TENS) != (after >= FIRST_WITH_TENS)) {
    centre(number, after >= FIRST_WITH_TENS);
  }
  change_digit(number->tens, before / 100, after / 100);
  change_digit(number->ones, before / 10, after / 10);
  change_digit(number->tenth, before, after);
}

void record_create(record *number, int size, int x, int y) {
  *number = (record){.text = "00.0", .tenths = -1};
  number->label = word_create(number->text, size, x, y, COLOR_TEXT);
  lv_obj_set_style_text_align(number->label, LV_TEXT_ALIGN_CENTER, 0);
}

void record_show(record *number, float angle_deg) {
  int tenths = tenths_of(angle_deg);
  if (tenths == number->tenths) {
    return;
  }
  number->tenths = tenths;
  number->text[0] = *DIGITS[tenths / 100];
  number->text[1] = *DIGITS[tenths / 10 % 10];
  number->text[3] = *DIGITS[tenths % 10];
  lv_label_set_text_static(number->label, &number->text[tenths >= FIRST_WITH_TENS ? 0 : 1]);
}
