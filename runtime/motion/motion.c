#include "motion/motion.h"

#include <stddef.h>

#define MOTION_STILL_S 0.5f
// Samples that come more slowly leave time for a whole step.
#define MOTION_HURRIED_S 0.003f

void lm_motion_init(lm_motion *motion, const lm_calibration *or_null) {
  *motion = (lm_motion){
      .learning.learnt = lm_learnt_default(),
      .reading.quality = LM_QUALITY_NO_DATA,
  };
  lm_mounting_init(&motion->mounting, or_null);
}

void lm_motion_recall(lm_motion *motion, const lm_learnt *learnt) {
  if (motion->mounting.is_calibrated && lm_learnt_is_valid(learnt)) {
    motion->learning.learnt = *learnt;
    lm_mounting_set_stand(&motion->mounting, learnt->stand.lean_rad);
  }
}

static void motion_restart(lm_motion *motion, const lm_inertial *measured) {
  lm_estimator_init(&motion->estimator, measured,
                    lm_learning_prior(&motion->learning, &motion->mounting));
  lm_peaks_interrupt(&motion->peaks);
  motion->stand = (lm_stand){0};
  motion->readout = (lm_readout){0};
}

// The filter's state is in the bike's axes, and is void when they change.
static void motion_remount(lm_motion *motion) {
  const lm_inertial now = lm_mounting_to_bike(&motion->mounting, &motion->sampler.step.mean);
  motion_restart(motion, &now);
}

// Until there are steps, a calm sensor is taken at its word and a shaking one for upright.
static void motion_begin(lm_motion *motion) {
  const lm_mounting *mounting = &motion->mounting;
  lm_inertial now = {.force_mps2.z = LM_GRAVITY_MPS2};
  if (lm_sampler_is_calm(&motion->sampler) && lm_mounting_is_known(mounting)) {
    now = lm_mounting_to_bike(mounting, &motion->sampler.filtered);
  }
  motion_restart(motion, &now);
  // Samples went missing, unless this is the very start.
  if (!lm_sampler_is_reliable(&motion->sampler)) {
    lm_calibrator_interrupt(&motion->calibrator);
  }
}

static void motion_check_stand(lm_motion *motion) {
  lm_mounting *mounting = &motion->mounting;
  lm_stand_lesson lesson = motion->learning.learnt.stand;
  if (!mounting->is_calibrated || !lm_stand_update(&motion->stand, &lesson, &motion->estimator)) {
    return;
  }
  lm_learning_set_stand(&motion->learning, lesson);
  if (lesson.lean_rad != mounting->stand_rad) {
    lm_mounting_set_stand(mounting, lesson.lean_rad);
    motion_remount(motion);
  }
}

static lm_vec3 motion_up(const lm_motion *motion) {
  return lm_kalman_vector(&motion->estimator.kalman, LM_STATE_UP);
}

// Takes one stage of the step under way, and draws the conclusions after the last.
static void motion_advance(lm_motion *motion) {
  lm_estimator *estimator = &motion->estimator;
  const bool was_settled = estimator->is_settled;
  const lm_vec3 up_before = motion_up(motion);
  lm_estimator_advance(estimator);
  // As after a stop on a hill. A reading that was still settling may leap, as it was not trusted.
  if (was_settled && estimator->rest != LM_REST_NONE) {
    lm_readout_soften(&motion->readout, lm_vec3_sub(motion_up(motion), up_before));
  }
  if (estimator->stage != LM_STAGE_DONE) {
    return;
  }
  if (motion->stand.is_suspect) {
    lm_peaks_interrupt(&motion->peaks);
  } else {
    lm_peaks_step(&motion->peaks, estimator);
    if (lm_learning_update(&motion->learning, estimator, &motion->mounting)) {
      estimator->prior = lm_learning_prior(&motion->learning, &motion->mounting);
    }
  }
  motion_check_stand(motion);
}

static void motion_finish_step(lm_motion *motion) {
  while (motion->estimator.stage != LM_STAGE_DONE) {
    motion_advance(motion);
  }
}

static void motion_step(lm_motion *motion) {
  motion_finish_step(motion);
  lm_mounting *mounting = &motion->mounting;
  lm_step step = motion->sampler.step;
  lm_calibration made;
  if (!lm_sampler_is_reliable(&motion->sampler) && step.blind_s > 0.0f) {
    lm_calibrator_interrupt(&motion->calibrator);
  }
  if (lm_calibrator_update(&motion->calibrator, &step, mounting->is_rotated, &made)) {
    lm_mounting_adopt(mounting, &made);
    lm_learning_forget_mount(&motion->learning, step.temperature_c);
    motion_remount(motion);
  }
  const bool is_still = motion->estimator.stillness.still_s > MOTION_STILL_S;
  if (lm_mounting_update(mounting, &step.mean, is_still, step.duration_s)) {
    motion_remount(motion);
  }

  step.mean = lm_mounting_to_bike(mounting, &step.mean);
  lm_estimator_begin(&motion->estimator, &step);
  if (motion->sampler.usual_interval_s > MOTION_HURRIED_S) {
    motion_finish_step(motion);
  }
}

static lm_quality motion_quality(const lm_motion *motion) {
  if (!lm_sampler_is_reliable(&motion->sampler)) {
    return LM_QUALITY_UNRELIABLE;
  }
  if (!motion->mounting.is_calibrated || motion->stand.is_suspect) {
    return LM_QUALITY_UNCALIBRATED;
  }
  return motion->estimator.is_settled ? LM_QUALITY_GOOD : LM_QUALITY_SETTLING;
}

static void motion_read(lm_motion *motion) {
  const lm_sampler *sampler = &motion->sampler;
  lm_readout_input input = {.interval_s = sampler->interval_s};
  const lm_vec3 turn_rad = lm_sampler_pending_turn(sampler, &input.pending_s);
  const lm_inertial pending = {sampler->filtered.force_mps2,
                               lm_vec3_scale(turn_rad, 1.0f / input.pending_s)};
  input.pending = lm_mounting_to_bike(&motion->mounting, &pending);
  motion->reading = lm_readout_update(&motion->readout, &motion->estimator, &input);
  motion->reading.quality = motion_quality(motion);
}

void lm_motion_feed(lm_motion *motion, const lm_imu_sample *sample) {
  switch (lm_sampler_feed(&motion->sampler, sample)) {
    case LM_SAMPLE_IGNORED:
      if (motion->sampler.started) {
        motion->reading.quality = motion_quality(motion);
      }
      return;
    case LM_SAMPLE_STARTING:
      motion_begin(motion);
      break;
    case LM_SAMPLE_STEPPED:
      motion_step(motion);
      break;
    case LM_SAMPLE_GATHERED:
      if (motion->estimator.stage != LM_STAGE_DONE) {
        motion_advance(motion);
      }
      break;
  }
  motion_read(motion);
  lm_peaks_offer(&motion->peaks, &motion->reading);
}

lm_reading lm_motion_reading(const lm_motion *motion) {
  return motion->reading;
}

void lm_motion_set_speed(lm_motion *motion, float speed_mps) {
  lm_speedometer_set(&motion->estimator.speedometer, speed_mps);
}

void lm_motion_set_rotated(lm_motion *motion, bool is_rotated) {
  lm_mounting_set_rotated(&motion->mounting, is_rotated);
}

void lm_motion_calibrate(lm_motion *motion) {
  lm_calibrator_start(&motion->calibrator);
}

lm_calibration_status lm_motion_calibration_status(const lm_motion *motion) {
  return motion->calibrator.status;
}

const lm_calibration *lm_motion_calibration(const lm_motion *motion) {
  return motion->mounting.is_calibrated ? &motion->mounting.stored : NULL;
}

lm_maxima lm_motion_take_peaks(lm_motion *motion) {
  const lm_maxima peaks = motion->peaks.qualified;
  motion->peaks.qualified = (lm_maxima){0};
  return peaks;
}
