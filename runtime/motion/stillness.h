// Notices when the sensor's readings stop changing.
//
// That is not yet rest: a steady bend or a steady acceleration on a smooth road is still, too.
#pragma once

#include "motion/inertial.h"

// Starts as all zeros.
typedef struct {
  lm_inertial smooth; // The readings without vibration.
  float still_s;      // How long they have stayed where they are.
  bool has_moved;     // At any time since the start.
  bool is_settled;    // They do not even creep.

  float age_s;
  lm_inertial anchor, trailing;
} lm_stillness;

void lm_stillness_update(lm_stillness *stillness, const lm_inertial *mean, float step_s);
