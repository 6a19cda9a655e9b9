#include "motion/motion.h"

#include <stddef.h>

#include "motion/tuning.h"

#define MOTION_STILL_S 0.5f
#define MOTION_RAW_BIAS_RPS (8.0f * LM_RAD_PER_DEG)

void lm_motion_init(lm_motion *motion, const lm_calibration *or_null) {
  *motion = (lm_motion){.reading.quality = LM_QUALITY_NO_DATA};
  lm_mounting_init(&motion->mounting, or_null);
}

static void motion_restart(lm_motion *motion, const lm_inertial *measured) {
  const lm_mounting *mounting = &motion->mounting;
  const lm_sensor_doubt doubt = {
      .gyro_bias_rps = mounting->is_calibrated ? TUNING_GYRO_BIAS_RPS : MOTION_RAW_BIAS_RPS,
      .skew_rad = mounting->stored.skew_rad,
  };
  lm_estimator_init(&motion->estimator, measured, doubt);
  lm_peaks_interrupt(&motion->peaks);
  motion->readout = (lm_readout){0};
}

// All that was learnt is in the bike's axes, and is void when they change.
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

static void motion_step(lm_motion *motion) {
  lm_mounting *mounting = &motion->mounting;
  lm_step step = motion->sampler.step;
  lm_calibration made;
  if (!lm_sampler_is_reliable(&motion->sampler) && step.blind_s > 0.0f) {
    lm_calibrator_interrupt(&motion->calibrator);
  }
  if (lm_calibrator_update(&motion->calibrator, &step, mounting->is_rotated, &made)) {
    lm_mounting_adopt(mounting, &made);
    motion_remount(motion);
  }
  const bool is_still = motion->estimator.stillness.still_s > MOTION_STILL_S;
  if (lm_mounting_update(mounting, &step.mean, is_still, step.duration_s)) {
    motion_remount(motion);
  }

  step.mean = lm_mounting_to_bike(mounting, &step.mean);
  lm_estimator_step(&motion->estimator, &step);
  lm_peaks_step(&motion->peaks, &motion->estimator, &step);
}

static lm_quality motion_quality(const lm_motion *motion) {
  if (!lm_sampler_is_reliable(&motion->sampler)) {
    return LM_QUALITY_UNRELIABLE;
  }
  if (!motion->mounting.is_calibrated) {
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
      break;
  }
  motion_read(motion);
  lm_peaks_offer(&motion->peaks, &motion->reading);
}

lm_reading lm_motion_reading(const lm_motion *motion) {
  return motion->reading;
}

void lm_motion_set_speed(lm_motion *motion, float speed_mps) {
  lm_estimator_set_speed(&motion->estimator, speed_mps);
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
