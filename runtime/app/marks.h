// A row of small pictures that say how the unit is doing.
#pragma once

#include "app/theme.h"
#include "board.h"
#include "card/logbook.h"
#include "gfx/scene.h"

// All that the row shows. It is bytes alone, so that "unchanged" is a memcmp.
typedef struct {
  bool has_card_slot;
  uint8_t card; // An lm_card_state.
  bool is_logging, has_phone, is_touch_barred;
  bool has_battery; // False also if the power chip is silent.
  bool is_charging, is_on_usb;
  uint8_t battery_percent;
} lm_marks;

// Gives those of the card and the battery.
lm_marks lm_marks_read(const lm_board *board, const lm_logbook *logbook, uint64_t now_us);

// Around the middle of the screen's width. The row is 22 pixels high, and 136 wide at the most.
void lm_draw_marks(lm_scene *scene, const lm_theme *theme, const lm_marks *marks, float y);
