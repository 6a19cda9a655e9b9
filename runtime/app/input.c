#include "app/input.h"

#include <string.h>

static const uint64_t LONG_US[LM_CONTROL_COUNT] = {
    [LM_CONTROL_BUTTON_1] = 2000000,
    [LM_CONTROL_BUTTON_2] = 2000000,
    [LM_CONTROL_TOUCH] = 1000000,
};

void lm_input_init(lm_input *input) {
  memset(input, 0, sizeof *input);
  LM_RING_INIT(&input->contacts, input->contact_items);
}

void lm_input_bar_touch(lm_input *input, ptrdiff_t who, bool is_barred) {
  input->touch_bars += is_barred - input->bars_touch[who];
  input->bars_touch[who] = is_barred;
}

static bool is_long_by(const lm_contact *start, uint64_t time_us) {
  return time_us >= start->time_us + LONG_US[start->control];
}

// Two buttons that are down together make no gestures of their own.
static void pair_buttons(lm_input *input) {
  input->are_both_down = input->controls[LM_CONTROL_BUTTON_1].start.is_down &&
                         input->controls[LM_CONTROL_BUTTON_2].start.is_down;
  input->controls[LM_CONTROL_BUTTON_1].has_fired |= input->are_both_down;
  input->controls[LM_CONTROL_BUTTON_2].has_fired |= input->are_both_down;
}

static bool take_contact(lm_input *input, const lm_contact *contact, lm_gesture *gesture) {
  lm_contact *start = &input->controls[contact->control].start;
  bool *has_fired = &input->controls[contact->control].has_fired;
  if (contact->is_down == start->is_down) {
    return false;
  }
  if (contact->is_down) {
    *start = *contact;
    *has_fired = contact->control == LM_CONTROL_TOUCH && input->touch_bars > 0;
    input->used_us = *has_fired ? input->used_us : contact->time_us;
    if (contact->control != LM_CONTROL_TOUCH) {
      input->both_down_us = contact->time_us;
      pair_buttons(input);
    }
    return false;
  }
  input->are_both_down &= contact->control == LM_CONTROL_TOUCH;
  // It can be long here if the script task was held up for the whole press.
  *gesture = (lm_gesture){.start = *start, .is_long = is_long_by(start, contact->time_us)};
  start->is_down = false;
  return !*has_fired;
}

bool lm_input_next(lm_input *input, uint64_t now_us, lm_gesture *gesture) {
  lm_contact contact;
  while (lm_ring_pop(&input->contacts, &contact)) {
    if (take_contact(input, &contact, gesture)) {
      return true;
    }
  }
  lm_contact both = {.time_us = input->both_down_us, .control = LM_CONTROL_BUTTON_2};
  if (input->are_both_down && is_long_by(&both, now_us)) {
    input->are_both_down = false;
    *gesture = (lm_gesture){.start = both, .is_long = true, .is_both_buttons = true};
    return true;
  }
  for (int i = 0; i < LM_CONTROL_COUNT; i++) {
    const lm_contact *start = &input->controls[i].start;
    if (start->is_down && !input->controls[i].has_fired && is_long_by(start, now_us)) {
      input->controls[i].has_fired = true;
      *gesture = (lm_gesture){.start = *start, .is_long = true};
      return true;
    }
  }
  return false;
}
