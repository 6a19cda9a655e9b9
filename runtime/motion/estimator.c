#include "motion/estimator.h"

#include "motion/riding.h"
#include "motion/strapdown.h"
#include "motion/tuning.h"
#include "motion/warming.h"

// The first guess is made again from the mean of this much input, since one sample is mostly shake.
#define ESTIMATOR_GUESS_S 0.25f
// A unit that has not moved since power-on gets this long to prove parked, before it is ridden.
#define ESTIMATOR_WAIT_S 2.5f
#define ESTIMATOR_OLDEST_S 60.0f
// So soon after a start on the move, the filter's doubt still rests on its guess.
#define ESTIMATOR_SETTLING_S 6.0f
#define ESTIMATOR_UNSETTLED_RAD (3.0f * LM_RAD_PER_DEG)
#define ESTIMATOR_KNOWN_BIAS_RPS (0.4f * LM_RAD_PER_DEG)
#define ESTIMATOR_FASTEST_MPS 120.0f
#define ESTIMATOR_ROUGHNESS_MEMORY_S 1.0f
// A bike may have stopped on a hill if, for this long, it feels a steady slope of over 2 degrees.
#define ESTIMATOR_MAYBE_STOPPED_S 0.5f
#define ESTIMATOR_HILL_MPS2 0.35f
// A sideways speed that no tyre allows, and how long it may last before the filter starts afresh.
#define ESTIMATOR_LOST_MPS 5.0f
#define ESTIMATOR_LOST_S 1.5f

static const lm_vec3 ESTIMATOR_ZERO = {0};

void lm_estimator_init(lm_estimator *estimator, const lm_inertial *measured, lm_prior prior) {
  const lm_inertial first = *measured;
  *estimator = (lm_estimator){
      .prior = prior,
      .temperature_c = prior.calibration_c,
      .last_force_mps2 = first.force_mps2,
  };
  lm_prior_reset_sensor(&estimator->kalman, &prior);
  lm_prior_guess_motion(&estimator->kalman, &first, false);
}

static void estimator_warm(lm_estimator *estimator) {
  const float now_c = estimator->step.temperature_c;
  if (!lm_is_finite(now_c)) {
    lm_warming_assume(&estimator->kalman, estimator->step.duration_s);
    return;
  }
  if (lm_is_finite(estimator->temperature_c)) {
    lm_warming_apply(&estimator->kalman, now_c - estimator->temperature_c);
  }
  estimator->temperature_c = now_c;
}

// Takes the place of the rest of a step.
static void estimator_guess(lm_estimator *estimator) {
  const lm_stillness *stillness = &estimator->stillness;
  lm_prior_guess_motion(&estimator->kalman, &stillness->smooth, stillness->is_shaken);
  estimator->last_force_mps2 = estimator->step.mean.force_mps2;
  estimator->stage = LM_STAGE_DONE;
}

void lm_estimator_begin(lm_estimator *estimator, const lm_step *step) {
  lm_kalman *kalman = &estimator->kalman;
  estimator->step = *step;
  lm_stillness_update(&estimator->stillness, step);
  estimator_warm(estimator);
  const bool is_young = estimator->age_s < ESTIMATOR_GUESS_S;
  estimator->age_s = lm_minf(estimator->age_s + step->duration_s, ESTIMATOR_OLDEST_S);
  if (is_young) {
    estimator_guess(estimator);
    return;
  }

  const lm_inertial now = lm_strapdown_correct(kalman, &step->mean);
  const float speed_mps = estimator->travel.speed_mps;
  lm_strapdown_move(kalman, &now, step->duration_s);
  lm_steering_update(&estimator->steering, kalman, &now, speed_mps, step->duration_s);
  // An unknown bias would pass for a wheelie, and suspend the very rules that reveal it.
  if (lm_kalman_state_variance(kalman, LM_STATE_GYRO_BIAS + 1) <
          lm_squared(ESTIMATOR_KNOWN_BIAS_RPS) ||
      estimator->lift.is_lifted) {
    lm_lift_update(&estimator->lift, lm_kalman_vector(kalman, LM_STATE_UP), &now, speed_mps,
                   step->duration_s);
  } else {
    estimator->lift = (lm_lift){0};
  }
  estimator->stage = LM_STAGE_PROPAGATE;
}

static void estimator_propagate(lm_estimator *estimator) {
  const lm_step *step = &estimator->step;
  const lm_vec3 jump = lm_vec3_sub(step->mean.force_mps2, estimator->last_force_mps2);
  estimator->last_force_mps2 = step->mean.force_mps2;
  estimator->roughness_squared += (lm_vec3_dot(jump, jump) - estimator->roughness_squared) *
                                  lm_lowpass_share(step->duration_s, ESTIMATOR_ROUGHNESS_MEMORY_S);
  const lm_strapdown_context context = {
      .is_lifted = estimator->lift.is_lifted,
      .speed_mps = estimator->is_settled ? estimator->travel.speed_mps : TUNING_USUAL_SPEED_MPS,
      .roughness_mps2 = lm_sqrtf(estimator->roughness_squared),
  };
  lm_strapdown_propagate(&estimator->kalman, step, &context);
}

// Only rest explains the readings, so all that disagrees with it goes.
static void estimator_start_from_rest(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const lm_inertial *now = lm_stillness_steady(&estimator->stillness);
  estimator->was_upset = false;
  estimator->lift = (lm_lift){0};
  lm_prior_reset_sensor(kalman, &estimator->prior);
  const lm_vec3 up = lm_vec3_unit(lm_strapdown_correct(kalman, now).force_mps2);
  lm_kalman_reset_vector(kalman, LM_STATE_UP, up, TUNING_FIRST_TILT_RAD);
  lm_vec3_store(now->rate_rps, &kalman->state[LM_STATE_GYRO_BIAS]);
  kalman->state[LM_STATE_ACCEL_BIAS + 2] =
      (lm_vec3_length(now->force_mps2) - LM_GRAVITY_MPS2) * up.z;
}

static void estimator_classify(lm_estimator *estimator) {
  const lm_kalman *kalman = &estimator->kalman;
  const lm_stillness *stillness = &estimator->stillness;
  const lm_rest rest =
      lm_resting_classify(&estimator->resting, kalman, stillness, estimator->step.duration_s);
  estimator->rest = rest;
  estimator->is_upset = lm_riding_is_upset(kalman, &stillness->smooth, &estimator->lift);
  if (estimator->is_upset || !estimator->is_settled) {
    lm_lift_disqualify(&estimator->lift);
  }
  if (rest == LM_REST_NONE) {
    estimator->was_upset |= estimator->is_upset;
    if (!stillness->has_moved && !estimator->is_settled && estimator->age_s < ESTIMATOR_WAIT_S) {
      estimator_guess(estimator);
    }
    return;
  }
  // What was learnt during an upset rests on rules of riding that did not hold.
  if (estimator->was_upset || rest == LM_REST_UNEXPECTED ||
      (rest == LM_REST_AS_CALIBRATED &&
       !lm_resting_is_expected(kalman, lm_stillness_steady(stillness)))) {
    estimator_start_from_rest(estimator);
  }
}

static void estimator_correct_first(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const float step_s = estimator->step.duration_s;
  if (estimator->rest != LM_REST_NONE) {
    lm_resting_observe_force(kalman, lm_stillness_steady(&estimator->stillness), step_s);
    return;
  }
  if (estimator->travel.is_handled) {
    lm_resting_observe_handled(kalman, step_s);
    return;
  }
  const lm_inertial now = lm_strapdown_correct(kalman, &estimator->step.mean);
  lm_riding_observe_tyres(kalman, &now, &estimator->lift, step_s);
}

// Taking the road for level would then turn the slope into a launch that never ends.
static bool estimator_may_stand_on_hill(const lm_stillness *stillness) {
  return stillness->still_s > ESTIMATOR_MAYBE_STOPPED_S &&
         lm_absf(stillness->smooth.force_mps2.x) > ESTIMATOR_HILL_MPS2;
}

static void estimator_correct_second(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const float step_s = estimator->step.duration_s;
  if (estimator->rest != LM_REST_NONE) {
    lm_resting_observe_rate(kalman, lm_stillness_steady(&estimator->stillness), step_s);
    return;
  }
  if (estimator->lift.is_lifted || estimator->travel.is_handled) {
    return;
  }
  const lm_inertial now = lm_strapdown_correct(kalman, &estimator->step.mean);
  const bool has_settled = estimator->is_settled || estimator->resting.has_rested;
  if (!has_settled || !estimator_may_stand_on_hill(&estimator->stillness)) {
    lm_riding_observe_level(kalman, has_settled, step_s);
  }
  lm_riding_observe_straight(kalman, &now, step_s);
}

// The sensor reads just as it did at calibration, so it is taken at its word.
static void estimator_trust_sensor(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const lm_inertial *now = lm_stillness_steady(&estimator->stillness);
  const lm_belief yaw_rad = estimator->prior.mount_yaw_rad;
  if (!estimator->travel.is_ridden ||
      lm_absf(kalman->state[LM_STATE_MOUNT_YAW] - yaw_rad.value) < TUNING_SLIGHT_YAW_RAD) {
    lm_kalman_reset(kalman, LM_STATE_MOUNT_YAW, yaw_rad.value, yaw_rad.deviation);
  }
  lm_vec3_store(now->rate_rps, &kalman->state[LM_STATE_GYRO_BIAS]);
  lm_vec3_store(ESTIMATOR_ZERO, &kalman->state[LM_STATE_ACCEL_BIAS]);
  lm_prior_reset_skew(kalman, &estimator->prior);
  lm_vec3_store(lm_strapdown_correct(kalman, now).force_mps2, &kalman->state[LM_STATE_UP]);
}

static void estimator_bound_speed(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const float step_s = estimator->step.duration_s;
  if (estimator->is_resting) {
    // The bike has most likely stopped, but it may be cruising at any speed.
    lm_kalman_reset_vector(kalman, LM_STATE_VELOCITY, ESTIMATOR_ZERO, TUNING_REST_SLIP_MPS);
    lm_kalman_reset(kalman, LM_STATE_VELOCITY, 0.0f, TUNING_REST_SPEED_MPS);
  } else {
    lm_riding_assume_speed(kalman, step_s);
  }
  if (!estimator->lift.is_lifted) {
    const float accel_mps2 = lm_strapdown_forward_mps2(kalman, &estimator->step.mean);
    lm_speedometer_update(&estimator->speedometer, kalman, accel_mps2, step_s);
  }
}

// Whether the filter's own doubt about the lean is small enough to call it good.
static bool estimator_is_sure(const lm_estimator *estimator) {
  const float variance = lm_kalman_state_variance(&estimator->kalman, LM_STATE_UP + 1);
  if (estimator->is_settled) {
    return variance < lm_squared(ESTIMATOR_UNSETTLED_RAD);
  }
  // Some doubt never goes, such as that from the accelerometer's offset.
  const float patience = 1.0f + lm_squared(lm_squared(estimator->age_s / TUNING_PATIENCE_S));
  return estimator->age_s > ESTIMATOR_SETTLING_S &&
         variance < lm_minf(lm_squared(TUNING_SETTLED_RAD) * patience,
                            lm_squared(0.5f * ESTIMATOR_UNSETTLED_RAD));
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
  const bool is_absurd =
      lm_absf(velocity.y) > ESTIMATOR_LOST_MPS || velocity.x < -ESTIMATOR_LOST_MPS ||
      lm_vec3_length(velocity) > ESTIMATOR_FASTEST_MPS ||
      lm_vec3_length(lm_kalman_vector(kalman, LM_STATE_ACCEL_BIAS)) > 0.25f * LM_GRAVITY_MPS2;
  estimator->lost_s = is_absurd ? estimator->lost_s + step_s : 0.0f;
  return estimator->lost_s > ESTIMATOR_LOST_S;
}

static void estimator_conclude(lm_estimator *estimator) {
  lm_kalman *kalman = &estimator->kalman;
  const lm_step *step = &estimator->step;
  estimator->is_resting = estimator->rest != LM_REST_NONE;
  if (estimator->rest == LM_REST_AS_CALIBRATED) {
    estimator_trust_sensor(estimator);
  }
  estimator_bound_speed(estimator);
  lm_vec3_store(lm_vec3_unit(lm_kalman_vector(kalman, LM_STATE_UP)), &kalman->state[LM_STATE_UP]);
  estimator->is_settled = estimator->is_resting || estimator_is_sure(estimator);

  lm_travel *travel = &estimator->travel;
  // A wheelie that is held looks like rest, too.
  if (estimator->is_resting && !(estimator->lift.is_lifted && travel->is_ridden)) {
    lm_travel_rest(travel, kalman, &estimator->stillness, step->duration_s);
  } else {
    lm_travel_update(travel, kalman, &estimator->stillness, &step->mean, step->duration_s);
  }
  if (estimator->is_upset || !estimator->is_settled) {
    lm_travel_doubt(travel);
  }
  if (estimator->is_resting && !travel->is_ridden) {
    estimator->lift = (lm_lift){0};
  }
  if (estimator_is_lost(estimator, step->duration_s)) {
    lm_estimator_init(estimator, &step->mean, estimator->prior);
  }
}

void lm_estimator_advance(lm_estimator *estimator) {
  const lm_estimator_stage stage = estimator->stage;
  estimator->stage = stage == LM_STAGE_CONCLUDE ? LM_STAGE_DONE : stage + 1;
  if (stage == LM_STAGE_PROPAGATE) {
    estimator_propagate(estimator);
  } else if (stage == LM_STAGE_CLASSIFY) {
    estimator_classify(estimator);
  } else if (stage == LM_STAGE_CORRECT_FIRST) {
    estimator_correct_first(estimator);
  } else if (stage == LM_STAGE_CORRECT_SECOND) {
    estimator_correct_second(estimator);
  } else {
    estimator_conclude(estimator);
  }
}
