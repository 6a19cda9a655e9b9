// Turns the ups and downs of buttons and touch into presses, holds and taps.
#pragma once

#include "base/ring.h"
#include "generated/contract.h"

typedef enum {
  LM_CONTROL_BUTTON_1,
  LM_CONTROL_BUTTON_2,
  LM_CONTROL_TOUCH,
  LM_CONTROL_COUNT,
} lm_control;

// A control's state, free of contact bounce. Repeating the present state does no harm.
typedef struct {
  uint64_t time_us;
  lm_control control;
  bool is_down;
  int16_t x, y; // Of a touch, in pixels from the top left of the unrotated picture.
} lm_contact;

typedef struct {
  lm_contact start; // When and where the control went down.
  bool is_long;
  bool is_both_buttons; // Then it is long, and starts with the later of them.
} lm_gesture;

typedef struct {
  lm_ring contacts; // From the task that reads the controls.
  lm_contact contact_items[32];
  struct {
    lm_contact start;
    bool has_fired;
  } controls[LM_CONTROL_COUNT];
  bool are_both_down; // And have yet to make their gesture.
  bool bars_touch[LM_LIMIT_PLUGINS];
  int touch_bars; // How many of those are set. Touches count for nothing while any is.
  uint64_t both_down_us;
  uint64_t used_us; // When a control last went down.
} lm_input;

void lm_input_init(lm_input *input);

// `who` is a plugin's place in the bundle. Touch comes back once all that barred it have let go.
void lm_input_bar_touch(lm_input *input, ptrdiff_t who, bool is_barred);

// Gives the next gesture, or false. A long one comes while the control is still down, and its
// release is then no gesture.
bool lm_input_next(lm_input *input, uint64_t now_us, lm_gesture *gesture);
