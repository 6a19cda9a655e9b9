// The layout of plugins/full.
#include "gauge.h"
#include "number.h"
#include "screen.h"

// All that is shown of lean, or of pitch.
typedef struct {
  gauge ring;
  sides letters;
  readout angle;
  record negative_record, positive_record;
} axis;

typedef struct {
  meter_scale scale;
  gauge_sweep sweep;
  readout_style angle;
  const char *negative_letter, *positive_letter;
  int letter_x, letter_size;
  int records_y;
} axis_layout;

static const axis_layout LEAN_LAYOUT = {
    .scale = {60, 15, COLOR_LEAN_LEFT, COLOR_LEAN_RIGHT},
    .sweep = {.zero_deg = 0, .reach_deg = 108},
    .angle = {.y = -18, .size = 196, .fraction_size = 98, .unit_size = 78},
    .negative_letter = "L",
    .positive_letter = "R",
    .letter_x = 166,
    .letter_size = 60,
    .records_y = -126,
};

static const axis_layout PITCH_LAYOUT = {
    .scale = {30, 0, COLOR_WHEELIE, COLOR_STOPPIE},
    .sweep = {.zero_deg = 180, .reach_deg = -66},
    .angle = {.x = 6, .y = 99, .size = 68, .fraction_size = 68, .unit_size = 54},
    .negative_letter = "W",
    .positive_letter = "S",
    .letter_x = 106,
    .letter_size = 44,
    .records_y = 152,
};

static axis lean, pitch;

static sides create_letters(const axis_layout *layout, int size, int x, int y) {
  sides letters;
  letters.negative =
      word_create(layout->negative_letter, size, -x, y, layout->scale.negative_color);
  letters.positive = word_create(layout->positive_letter, size, x, y, layout->scale.positive_color);
  return letters;
}

static void create_axis(axis *shown, const axis_layout *layout) {
  gauge_create(&shown->ring, layout->scale, layout->sweep);
  create_letters(layout, 24, 103, layout->records_y);
  word_create("MAX", 22, 0, layout->records_y, COLOR_MUTED);
  record_create(&shown->negative_record, 32, -60, layout->records_y);
  record_create(&shown->positive_record, 32, 60, layout->records_y);
  shown->letters = create_letters(layout, layout->letter_size, layout->letter_x, layout->angle.y);
  readout_create(&shown->angle, layout->angle);
}

static void show_axis(axis *shown, meter_values values) {
  gauge_show(&shown->ring, values);
  sides_show(&shown->letters, values.angle_deg);
  readout_show(&shown->angle, values.angle_deg);
  record_show(&shown->negative_record, values.negative_record_deg);
  record_show(&shown->positive_record, values.positive_record_deg);
}

static void create(void) {
  create_axis(&lean, &LEAN_LAYOUT);
  create_axis(&pitch, &PITCH_LAYOUT);
}

static void show(const rider_values *values) {
  show_axis(&lean, (meter_values){values->roll_deg, values->max_left_deg, values->max_right_deg});
  show_axis(&pitch,
            (meter_values){values->pitch_deg, values->max_wheelie_deg, values->max_stoppie_deg});
}

const screen FULL_SCREEN = {create, show};
