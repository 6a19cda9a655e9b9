// Takes the steering out of the attitude of a unit that sits on the handlebar.
//
// The filter follows the unit. The steering axis leans back, so bars that turn also tilt the unit:
// by 9 degrees in a U-turn.
#pragma once

#include "motion/inertial.h"
#include "motion/kalman.h"

// Starts as all zeros.
typedef struct {
  lm_vec3 to_frame_rad; // The turn from the unit's attitude to the frame's. Zero on a frame mount.
  lm_vec3 to_frame_rps; // How fast that changed in the last step.

  float wheel_rad; // Of the front wheel on the road, to the left, if the unit steers with it.
  float tilt_by_side, tilt_by_tilt; // Integrals of these products, over the latest slow turns.
} lm_steering;

// `now` is the step's corrected measurement.
void lm_steering_update(lm_steering *steering, const lm_kalman *kalman, const lm_inertial *now,
                        float speed_mps, float step_s);
