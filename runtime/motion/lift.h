// Notices a wheelie or a stoppie, during which the bike does not point where it is going.
#pragma once

#include "motion/vector.h"

// Starts as all zeros.
typedef struct {
  bool is_lifted;
  float angle_rad; // The recent change of pitch, by the gyro alone.
  float lifted_s, turning_s;
} lm_lift;

void lm_lift_update(lm_lift *lift, lm_vec3 up, lm_vec3 rate_rps, float step_s);
