// The IMU path: raw samples in; lean, pitch, forward G and their peaks out.
#pragma once

#include "motion/calibration.h"
#include "motion/reading.h"
#include "motion/vector.h"

typedef enum {
  LM_CALIBRATION_IDLE,
  LM_CALIBRATION_RUNNING,
  LM_CALIBRATION_DONE,
  LM_CALIBRATION_MOVED,
  LM_CALIBRATION_IMPLAUSIBLE,
} lm_calibration_state;

typedef struct {
  lm_calibration_state state;
  float progress; // 0 to 1.
} lm_calibration_status;

// All magnitudes.
typedef struct {
  float lean_left_deg, lean_right_deg, wheelie_deg, stoppie_deg, accel_g, brake_g;
} lm_maxima;

// The fields are private. It will be a few kilobytes: keep it off small stacks.
typedef struct {
  lm_calibration calibration;
  bool calibrated, rotated, started;
  lm_calibration_status status;
  uint32_t time_us;
  lm_vec3 up;
  lm_reading reading;
  lm_maxima peaks;
} lm_motion;

void lm_motion_init(lm_motion *motion, const lm_calibration *or_null);
void lm_motion_feed(lm_motion *motion, const lm_imu_sample *sample);
lm_reading lm_motion_reading(const lm_motion *motion);
void lm_motion_set_speed(lm_motion *motion, float speed_mps);
void lm_motion_set_rotated(lm_motion *motion, bool rotated);
void lm_motion_calibrate(lm_motion *motion);
lm_calibration_status lm_motion_calibration_status(const lm_motion *motion);
const lm_calibration *lm_motion_calibration(const lm_motion *motion);
lm_maxima lm_motion_take_peaks(lm_motion *motion);
void lm_maxima_merge(lm_maxima *into, const lm_maxima *other);
