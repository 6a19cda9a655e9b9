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

static bool is_long_by(const lm_contact *start, uint64_t time_us) {
  return time_us >= start->time_us + LONG_US[start->control];
}

static bool take_contact(lm_input *input, const lm_contact *contact, lm_gesture *gesture) {
  lm_contact *start = &input->controls[contact->control].start;
  bool *has_fired = &input->controls[contact->control].has_fired;
  if (contact->is_down == start->is_down) {
    return false;
  }
  if (contact->is_down) {
    *start = *contact;
    *has_fired = false;
    return false;
  }
  // It can be long here if the script task was held up for the whole press.
  *gesture = (lm_gesture){*start, is_long_by(start, contact->time_us)};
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
  for (int i = 0; i < LM_CONTROL_COUNT; i++) {
    const lm_contact *start = &input->controls[i].start;
    if (start->is_down && !input->controls[i].has_fired && is_long_by(start, now_us)) {
      input->controls[i].has_fired = true;
      *gesture = (lm_gesture){*start, true};
      return true;
    }
  }
  return false;
}
