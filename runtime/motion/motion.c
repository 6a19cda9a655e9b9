// A complementary filter behind the final interface. It is right at rest and wrong in corners, and
// it does not yet use speed or rotation, or calibrate.
#include "motion/motion.h"

#include <stddef.h>

void lm_motion_init(lm_motion *motion, const lm_calibration *or_null) {
  *motion = (lm_motion){.reading.quality = LM_QUALITY_NO_DATA};
  motion->calibrated = lm_calibration_is_valid(or_null);
  motion->calibration = motion->calibrated ? *or_null : lm_calibration_for_tilt(45.0f);
}

static lm_vec3 motion_to_bike(const lm_calibration *calibration, const float unit[3]) {
  const lm_vec3 v = lm_vec3_from(unit);
  return (lm_vec3){lm_vec3_dot(v, lm_vec3_from(calibration->forward)),
                   lm_vec3_dot(v, lm_vec3_from(calibration->left)),
                   lm_vec3_dot(v, lm_vec3_from(calibration->up))};
}

void lm_motion_feed(lm_motion *motion, const lm_imu_sample *sample) {
  const lm_vec3 force = motion_to_bike(&motion->calibration, sample->accel_mps2);
  const lm_vec3 rate = motion_to_bike(&motion->calibration, sample->gyro_rps);
  const float step_s = lm_minf((float)(sample->time_us - motion->time_us) * 1e-6f, 0.1f);
  lm_vec3 up = lm_vec3_add_scaled(motion->up, lm_vec3_cross(motion->up, rate), step_s);
  up = lm_vec3_unit(lm_vec3_mix(up, lm_vec3_unit(force), motion->started ? step_s * 2.0f : 1.0f));
  motion->up = up;
  motion->started = true;
  motion->time_us = sample->time_us;
  const lm_reading now = {
      .roll_deg = lm_atan2f(up.y, up.z) * LM_DEG_PER_RAD,
      .pitch_deg = lm_atan2f(-up.x, lm_sqrtf(up.y * up.y + up.z * up.z)) * LM_DEG_PER_RAD,
      .g_forward = force.x / LM_GRAVITY_MPS2 - up.x,
      .quality = motion->calibrated ? LM_QUALITY_GOOD : LM_QUALITY_UNCALIBRATED,
  };
  motion->reading = now;
  const lm_maxima peaks = {-now.roll_deg, now.roll_deg,  -now.pitch_deg,
                           now.pitch_deg, now.g_forward, -now.g_forward};
  lm_maxima_merge(&motion->peaks, &peaks);
}

lm_reading lm_motion_reading(const lm_motion *motion) {
  return motion->reading;
}

void lm_motion_set_speed(lm_motion *motion, float speed_mps) {
  (void)motion;
  (void)speed_mps;
}

void lm_motion_set_rotated(lm_motion *motion, bool rotated) {
  motion->rotated = rotated;
}

void lm_motion_calibrate(lm_motion *motion) {
  motion->status.state = LM_CALIBRATION_IMPLAUSIBLE;
}

lm_calibration_status lm_motion_calibration_status(const lm_motion *motion) {
  return motion->status;
}

const lm_calibration *lm_motion_calibration(const lm_motion *motion) {
  return motion->calibrated ? &motion->calibration : NULL;
}

lm_maxima lm_motion_take_peaks(lm_motion *motion) {
  const lm_maxima peaks = motion->peaks;
  motion->peaks = (lm_maxima){0};
  return peaks;
}

void lm_maxima_merge(lm_maxima *into, const lm_maxima *other) {
  into->lean_left_deg = lm_maxf(into->lean_left_deg, other->lean_left_deg);
  into->lean_right_deg = lm_maxf(into->lean_right_deg, other->lean_right_deg);
  into->wheelie_deg = lm_maxf(into->wheelie_deg, other->wheelie_deg);
  into->stoppie_deg = lm_maxf(into->stoppie_deg, other->stoppie_deg);
  into->accel_g = lm_maxf(into->accel_g, other->accel_g);
  into->brake_g = lm_maxf(into->brake_g, other->brake_g);
}
