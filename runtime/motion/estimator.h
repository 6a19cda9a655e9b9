// Finds which way is up on a moving bike: an extended Kalman filter over steps in bike axes.
// docs/estimator.md has the maths.
#pragma once

#include "motion/kalman.h"
#include "motion/lift.h"
#include "motion/resting.h"
#include "motion/sampler.h"

// Standard deviations of what the calibration leaves unknown.
typedef struct {
  float gyro_bias_rps;
  float skew_rad;
} lm_sensor_doubt;

typedef struct {
  lm_kalman kalman;
  lm_stillness stillness;
  lm_lift lift;
  bool is_resting;
  bool is_settled; // The attitude can be trusted.
  bool is_upset;   // The bike is falling or down, or the unit is in somebody's hand.

  lm_resting resting;
  lm_sensor_doubt doubt;
  bool was_upset; // Since the last rest.
  float age_s;
  float roughness_squared;
  float lost_s;
  lm_vec3 last_force_mps2;
  float speed_mps, speed_fresh_s;
} lm_estimator;

// Starts from a guess at one measurement.
void lm_estimator_init(lm_estimator *estimator, const lm_inertial *measured, lm_sensor_doubt doubt);

void lm_estimator_step(lm_estimator *estimator, const lm_step *step);

// Counts for the next second and a half. Anything but a speed that a bike can reach is ignored.
void lm_estimator_set_speed(lm_estimator *estimator, float speed_mps);
