#include "motion/estimator.h"

#include "motion/riding.h"
#include "motion/strapdown.h"
#include "motion/tuning.h"

// The first guess is made again from the mean of this much input, since one sample is mostly shake.
#define ESTIMATOR_GUESS_S 0.25f
// After a start on the move the filter is surer than it should be, so it also has to wait.
#define ESTIMATOR_SETTLING_S 10.0f
#define ESTIMATOR_SETTLED_RAD (2.5f * LM_RAD_PER_DEG)
#define ESTIMATOR_KNOWN_BIAS_RPS (0.4f * LM_RAD_PER_DEG)
#define ESTIMATOR_SPEED_FRESH_S 1.5f
#define ESTIMATOR_FASTEST_MPS 120.0f
#define ESTIMATOR_ROUGHNESS_MEMORY_S 1.0f
// A sideways speed that no tyre allows, and how long it may last before the filter starts afresh.
#define ESTIMATOR_LOST_MPS 5.0f
#define ESTIMATOR_LOST_S 1.5f

static const lm_vec3 ESTIMATOR_ZERO = {0};

static void estimator_forget_skew(lm_estimator *estimator) {
  lm_kalman_reset(&estimator->kalman, LM_STATE_SKEW_ROLL, 0.0f, estimator->doubt.skew_rad);
  lm_kalman_reset(&estimator->kalman, LM_STATE_SKEW_PITCH, 0.0f, estimator->doubt.skew_rad);
}

static void estimator_forget_sensor(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  *kalman = (lm_kalman){.state[LM_STATE_UP + 2] = 1.0f};
  lm_kalman_reset_vector(kalman, LM_STATE_GYRO_BIAS, ESTIMATOR_ZERO,
                         estimator->doubt.gyro_bias_rps);
  lm_kalman_reset(kalman, LM_STATE_ACCEL_BIAS, 0.0f, TUNING_ACCEL_BIAS_FORWARD_MPS2);
  lm_kalman_reset(kalman, LM_STATE_ACCEL_BIAS + 1, 0.0f, TUNING_ACCEL_BIAS_MPS2);
  lm_kalman_reset(kalman, LM_STATE_ACCEL_BIAS + 2, 0.0f, TUNING_ACCEL_BIAS_MPS2);
  lm_kalman_reset(kalman, LM_STATE_MOUNT_YAW, 0.0f, TUNING_MOUNT_YAW_RAD);
  lm_kalman_reset(kalman, LM_STATE_MOUNT_PITCH, 0.0f, TUNING_MOUNT_PITCH_RAD);
  lm_kalman_reset(kalman, LM_STATE_HEIGHT, TUNING_USUAL_HEIGHT_M, TUNING_HEIGHT_M);
  lm_kalman_reset(kalman, LM_STATE_AHEAD, TUNING_USUAL_AHEAD_M, TUNING_AHEAD_M);
  estimator_forget_skew(estimator);
}

// In a balanced turn the rate points along the vertical, and the force is gravity plus the
// centripetal part. Without a clear turn, the force is taken for gravity.
static void estimator_guess(lm_estimator *estimator, const lm_inertial *measured) {
  lm_kalman *kalman = &estimator->kalman;
  const lm_inertial now = lm_strapdown_correct(kalman, measured);
  const lm_vec3 rate = now.rate_rps;
  const float turn_squared = lm_squared(rate.y) + lm_squared(rate.z);
  const float turning =
      lm_kalman_significance(lm_squared(rate.z), lm_squared(3.0f * estimator->doubt.gyro_bias_rps));
  const float load_squared = lm_squared(now.force_mps2.z) - lm_squared(LM_GRAVITY_MPS2);
  const float load_mps = lm_sqrtf(lm_maxf(load_squared, 0.0f) / (turn_squared + 1e-6f));
  const float speed_mps = lm_clampf(load_mps, 3.0f, 40.0f);

  const lm_vec3 centripetal = lm_vec3_cross(rate, (lm_vec3){speed_mps * turning, 0.0f, 0.0f});
  const lm_vec3 up = lm_vec3_unit(lm_vec3_sub(now.force_mps2, centripetal));
  const float first_mps = TUNING_USUAL_SPEED_MPS + (speed_mps - TUNING_USUAL_SPEED_MPS) * turning;
  lm_kalman_reset_vector(kalman, LM_STATE_UP, up, TUNING_FIRST_TILT_RAD);
  lm_kalman_reset_vector(kalman, LM_STATE_VELOCITY, ESTIMATOR_ZERO, 1.0f);
  lm_kalman_reset(kalman, LM_STATE_VELOCITY, first_mps, TUNING_FIRST_SPEED_DEVIATION_MPS);
  estimator->last_force_mps2 = measured->force_mps2;
}

void lm_estimator_init(lm_estimator *estimator, const lm_inertial *measured,
                       lm_sensor_doubt doubt) {
  *estimator = (lm_estimator){.doubt = doubt};
  estimator_forget_sensor(estimator);
  estimator_guess(estimator, measured);
}

static float estimator_roughness_mps2(lm_estimator *estimator, const lm_step *step) {
  const lm_vec3 jump = lm_vec3_sub(step->mean.force_mps2, estimator->last_force_mps2);
  estimator->last_force_mps2 = step->mean.force_mps2;
  estimator->roughness_squared += (lm_vec3_dot(jump, jump) - estimator->roughness_squared) *
                                  lm_lowpass_share(step->duration_s, ESTIMATOR_ROUGHNESS_MEMORY_S);
  return lm_sqrtf(estimator->roughness_squared);
}

static void estimator_rest(lm_estimator *estimator, lm_rest rest, float step_s) {
  lm_kalman *kalman = &estimator->kalman;
  const lm_inertial *now = &estimator->stillness.smooth;
  const lm_vec3 measured_up = lm_vec3_unit(now->force_mps2);
  // What was learnt during an upset rests on rules of riding that did not hold.
  const bool is_wrong = estimator->was_upset || rest == LM_REST_UNEXPECTED ||
                        (rest == LM_REST_AS_CALIBRATED && !lm_resting_is_expected(kalman, now));
  if (is_wrong) {
    estimator->was_upset = false;
    estimator_forget_sensor(estimator);
    estimator->lift = (lm_lift){0};
    lm_kalman_reset_vector(kalman, LM_STATE_UP, measured_up, TUNING_FIRST_TILT_RAD);
    lm_vec3_store(now->rate_rps, &kalman->state[LM_STATE_GYRO_BIAS]);
    kalman->state[LM_STATE_ACCEL_BIAS + 2] =
        (lm_vec3_length(now->force_mps2) - LM_GRAVITY_MPS2) * measured_up.z;
  }
  lm_resting_observe(kalman, now, step_s);
  if (rest == LM_REST_AS_CALIBRATED) {
    lm_vec3_store(measured_up, &kalman->state[LM_STATE_UP]);
    lm_vec3_store(now->rate_rps, &kalman->state[LM_STATE_GYRO_BIAS]);
    lm_vec3_store(ESTIMATOR_ZERO, &kalman->state[LM_STATE_ACCEL_BIAS]);
    estimator_forget_skew(estimator);
  }

  // The bike has most likely stopped, but it may be cruising at any speed.
  lm_kalman_reset_vector(kalman, LM_STATE_VELOCITY, ESTIMATOR_ZERO, TUNING_REST_SLIP_MPS);
  lm_kalman_reset(kalman, LM_STATE_VELOCITY, 0.0f, TUNING_REST_SPEED_MPS);
}

static void estimator_ride(lm_estimator *estimator, const lm_step *step) {
  lm_kalman *kalman = &estimator->kalman;
  const float step_s = step->duration_s;
  const lm_inertial now = lm_strapdown_correct(kalman, &step->mean);
  estimator->was_upset |= estimator->is_upset;
  lm_riding_observe(kalman, &now, &estimator->lift, step_s);
  if (estimator->speed_fresh_s <= 0.0f) {
    lm_riding_assume_speed(kalman, step_s);
  }
}

// Whether the state has stopped making sense, as after a crash or when the unit is carried about.
static bool estimator_is_lost(lm_estimator *estimator, float step_s) {
  const lm_kalman *kalman = &estimator->kalman;
  for (int index = 0; index < LM_STATE_COUNT; index++) {
    const float variance = lm_kalman_state_variance(kalman, index);
    if (!lm_is_finite(kalman->state[index] + variance) || variance < -1e-6f) {
      return true;
    }
  }
  const lm_vec3 velocity = lm_kalman_vector(kalman, LM_STATE_VELOCITY);
  const float slide_mps = velocity.y - kalman->state[LM_STATE_MOUNT_YAW] * velocity.x;
  const bool is_absurd =
      lm_absf(slide_mps) > ESTIMATOR_LOST_MPS || velocity.x < -ESTIMATOR_LOST_MPS ||
      lm_vec3_length(velocity) > ESTIMATOR_FASTEST_MPS ||
      lm_vec3_length(lm_kalman_vector(kalman, LM_STATE_ACCEL_BIAS)) > 0.25f * LM_GRAVITY_MPS2;
  estimator->lost_s = is_absurd ? estimator->lost_s + step_s : 0.0f;
  return estimator->lost_s > ESTIMATOR_LOST_S;
}

void lm_estimator_step(lm_estimator *estimator, const lm_step *step) {
  lm_kalman *kalman = &estimator->kalman;
  const float step_s = step->duration_s;
  lm_stillness_update(&estimator->stillness, &step->mean, step_s);
  const bool is_young = estimator->age_s < ESTIMATOR_GUESS_S;
  estimator->age_s = lm_minf(estimator->age_s + step_s, ESTIMATOR_SETTLING_S);
  if (is_young) {
    estimator_guess(estimator, &estimator->stillness.smooth);
    return;
  }

  const lm_vec3 rate_rps = lm_strapdown_correct(kalman, &step->mean).rate_rps;
  // An unknown bias would pass for a wheelie, and suspend the very rules that reveal it.
  if (lm_kalman_state_variance(kalman, LM_STATE_GYRO_BIAS + 1) <
      lm_squared(ESTIMATOR_KNOWN_BIAS_RPS)) {
    lm_lift_update(&estimator->lift, lm_kalman_vector(kalman, LM_STATE_UP), rate_rps, step_s);
  }
  lm_strapdown_predict(kalman, step, estimator->lift.is_lifted,
                       estimator_roughness_mps2(estimator, step));

  estimator->is_upset = lm_riding_is_upset(kalman, &estimator->stillness.smooth);
  const lm_rest rest =
      lm_resting_classify(&estimator->resting, kalman, &estimator->stillness, step_s);
  estimator->is_resting = rest != LM_REST_NONE;
  if (estimator->is_resting) {
    estimator_rest(estimator, rest, step_s);
  } else {
    estimator_ride(estimator, step);
  }
  if (estimator->speed_fresh_s > 0.0f) {
    estimator->speed_fresh_s -= step_s;
    lm_riding_observe_speed(kalman, estimator->speed_mps, step_s);
  }
  lm_vec3_store(lm_vec3_unit(lm_kalman_vector(kalman, LM_STATE_UP)), &kalman->state[LM_STATE_UP]);

  const float roll_variance = lm_kalman_state_variance(kalman, LM_STATE_UP + 1);
  const bool has_converged =
      estimator->age_s >= ESTIMATOR_SETTLING_S && roll_variance < lm_squared(ESTIMATOR_SETTLED_RAD);
  estimator->is_settled |= estimator->is_resting || has_converged;
  if (estimator_is_lost(estimator, step_s)) {
    lm_estimator_init(estimator, &step->mean, estimator->doubt);
  }
}

void lm_estimator_set_speed(lm_estimator *estimator, float speed_mps) {
  if (speed_mps >= 0.0f && speed_mps <= ESTIMATOR_FASTEST_MPS) {
    estimator->speed_mps = speed_mps;
    estimator->speed_fresh_s = ESTIMATOR_SPEED_FRESH_S;
  }
}
