// The layout of plugins/lean.
#include "bar.h"
#include "number.h"
#include "screen.h"

static sides letters;
static readout lean;
static bar lean_bar;
static record max_left, max_right;

static void create(void) {
  word_create("LEAN", 24, 0, -166, COLOR_MUTED);
  letters.negative = word_create("L", 64, -76, -166, COLOR_LEAN_LEFT);
  letters.positive = word_create("R", 64, 76, -166, COLOR_LEAN_RIGHT);
  readout_create(&lean,
                 (readout_style){.y = -40, .size = 250, .fraction_size = 125, .unit_size = 100});
  bar_create(&lean_bar, (meter_scale){60, 15, COLOR_LEAN_LEFT, COLOR_LEAN_RIGHT}, 82, 400, 28);
  word_create("MAX L", 22, -78, 126, COLOR_LEAN_LEFT);
  word_create("MAX R", 22, 78, 126, COLOR_LEAN_RIGHT);
  record_create(&max_left, 48, -78, 160);
  record_create(&max_right, 48, 78, 160);
}

static void show(const rider_values *values) {
  sides_show(&letters, values->roll_deg);
  readout_show(&lean, values->roll_deg);
  bar_show(&lean_bar,
           (meter_values){values->roll_deg, values->max_left_deg, values->max_right_deg});
  record_show(&max_left, values->max_left_deg);
  record_show(&max_right, values->max_right_deg);
}

const screen LEAN_SCREEN = {create, show};
