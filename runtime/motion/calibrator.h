// Makes a calibration from three seconds of a bike standing upright and still.
#pragma once

#include "motion/calibration.h"
#include "motion/sampler.h"

typedef enum {
  LM_CALIBRATION_IDLE,
  LM_CALIBRATION_RUNNING,
  LM_CALIBRATION_DONE,
  LM_CALIBRATION_MOVED,       // Refused: the unit moved or shook.
  LM_CALIBRATION_IMPLAUSIBLE, // Refused: face down, on its side, or a sensor out of its limits.
} lm_calibration_state;

typedef struct {
  lm_calibration_state state;
  float progress; // 0 to 1.
} lm_calibration_status;

// All zeros is idle.
typedef struct {
  lm_calibration_status status;
  float elapsed_s;
  lm_inertial smooth, mean;
  lm_vec3 wander_rad;
} lm_calibrator;

void lm_calibrator_start(lm_calibrator *calibrator);

// Takes a step in unit axes. Returns true, once, when it has written `result`.
bool lm_calibrator_update(lm_calibrator *calibrator, const lm_step *step, bool is_rotated,
                          lm_calibration *result);

// Refuses a running calibration: the unit may have moved unseen.
void lm_calibrator_interrupt(lm_calibrator *calibrator);
