#include "motion/calibrator.h"

#include "motion/mounting.h"

// The press that starts it shakes the unit, so the beginning is left out.
#define CALIBRATOR_WAIT_S 0.5f
#define CALIBRATOR_TOTAL_S 3.0f
#define CALIBRATOR_SMOOTHING_S 0.15f
// These let through an idling engine and a rider who holds the bike within half a degree.
#define CALIBRATOR_MOST_FORCE_MPS2 0.1f
#define CALIBRATOR_MOST_RATE_RPS (1.5f * LM_RAD_PER_DEG)
#define CALIBRATOR_MOST_WANDER_RAD (0.7f * LM_RAD_PER_DEG)
// An offset anywhere within the QMI8658's 100 mg.
#define CALIBRATOR_SKEW_RAD 0.05f
// The mean is too young to compare with before this.
#define CALIBRATOR_JUDGE_FROM_S 0.9f

void lm_calibrator_start(lm_calibrator *calibrator) {
  *calibrator = (lm_calibrator){.status.state = LM_CALIBRATION_RUNNING};
}

void lm_calibrator_interrupt(lm_calibrator *calibrator) {
  if (calibrator->status.state == LM_CALIBRATION_RUNNING && calibrator->elapsed_s > 0.0f) {
    calibrator->status.state = LM_CALIBRATION_MOVED;
  }
}

static bool calibrator_has_moved(lm_calibrator *calibrator, float step_s) {
  const lm_inertial *mean = &calibrator->mean;
  const lm_vec3 rate_rps = lm_vec3_sub(calibrator->smooth.rate_rps, mean->rate_rps);
  calibrator->wander_rad = lm_vec3_add_scaled(calibrator->wander_rad, rate_rps, step_s);
  return lm_vec3_length(rate_rps) > CALIBRATOR_MOST_RATE_RPS ||
         lm_vec3_length(calibrator->wander_rad) > CALIBRATOR_MOST_WANDER_RAD ||
         lm_vec3_distance(calibrator->smooth.force_mps2, mean->force_mps2) >
             CALIBRATOR_MOST_FORCE_MPS2;
}

static bool calibrator_finish(const lm_inertial *mean, bool is_rotated, lm_calibration *result) {
  lm_calibration made = {
      .skew_rad = CALIBRATOR_SKEW_RAD,
      .accel_scale = LM_GRAVITY_MPS2 / lm_maxf(lm_vec3_length(mean->force_mps2), 1.0f),
  };
  lm_vec3_store(mean->rate_rps, made.gyro_bias_rps);
  if (!lm_mounting_find_axes(lm_vec3_unit(mean->force_mps2), is_rotated, &made) ||
      !lm_calibration_is_valid(&made)) {
    return false;
  }
  *result = made;
  return true;
}

bool lm_calibrator_update(lm_calibrator *calibrator, const lm_step *step, bool is_rotated,
                          lm_calibration *result) {
  lm_calibration_status *status = &calibrator->status;
  if (status->state != LM_CALIBRATION_RUNNING) {
    return false;
  }
  const float step_s = step->duration_s;
  const float measured_s = calibrator->elapsed_s - CALIBRATOR_WAIT_S;
  calibrator->elapsed_s += step_s;
  status->progress = lm_minf(calibrator->elapsed_s / CALIBRATOR_TOTAL_S, 1.0f);
  if (calibrator->elapsed_s < CALIBRATOR_WAIT_S) {
    return false;
  }
  const float memory_s = lm_maxf(measured_s, 0.0f);
  lm_inertial_approach(&calibrator->mean, &step->mean, lm_lowpass_share(step_s, memory_s));
  lm_inertial_approach(&calibrator->smooth, &step->mean,
                       lm_lowpass_share(step_s, lm_minf(memory_s, CALIBRATOR_SMOOTHING_S)));
  if (calibrator->elapsed_s > CALIBRATOR_JUDGE_FROM_S && calibrator_has_moved(calibrator, step_s)) {
    status->state = LM_CALIBRATION_MOVED;
  } else if (calibrator->elapsed_s >= CALIBRATOR_TOTAL_S) {
    const bool is_made = calibrator_finish(&calibrator->mean, is_rotated, result);
    status->state = is_made ? LM_CALIBRATION_DONE : LM_CALIBRATION_IMPLAUSIBLE;
  }
  return status->state == LM_CALIBRATION_DONE;
}
