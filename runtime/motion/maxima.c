#include "motion/maxima.h"

#include "motion/strapdown.h"

// A peak waits for four to five slots. A bike falls from any riding lean in less.
#define PEAKS_SLOT_S 0.25f

// Signs of riding: a change of speed that no arm or walk gives, or a balanced corner.
#define PEAKS_RIDING_GAIN_MPS 2.5f
#define PEAKS_GAIN_MEMORY_S 6.0f
#define PEAKS_RIDING_CORNER_S 0.7f
#define PEAKS_RIDING_LEAN 0.14f // The sine of 8 degrees.
#define PEAKS_STOPPED_MPS 3.0f
#define PEAKS_PARKED_S 10.0f

// After a fall or handling, nothing counts for this long.
#define PEAKS_BARRED_S 2.0f

// The turn that would hold up a lean at this speed is the least that counts as cornering.
#define PEAKS_FASTEST_MPS 120.0f

void lm_maxima_merge(lm_maxima *into, const lm_maxima *other) {
  into->lean_left_deg = lm_maxf(other->lean_left_deg, into->lean_left_deg);
  into->lean_right_deg = lm_maxf(other->lean_right_deg, into->lean_right_deg);
  into->wheelie_deg = lm_maxf(other->wheelie_deg, into->wheelie_deg);
  into->stoppie_deg = lm_maxf(other->stoppie_deg, into->stoppie_deg);
  into->accel_g = lm_maxf(other->accel_g, into->accel_g);
  into->brake_g = lm_maxf(other->brake_g, into->brake_g);
}

static void peaks_drop_waiting(lm_peaks *peaks) {
  for (int slot = 0; slot < LM_PEAKS_SLOTS; slot++) {
    peaks->waiting[slot] = (lm_maxima){0};
  }
}

void lm_peaks_interrupt(lm_peaks *peaks) {
  *peaks = (lm_peaks){.qualified = peaks->qualified};
}

// In a corner the bike turns towards its lean, and the tyres carry it. On a stand, in a hand or
// while toppling it does not turn, or the force comes from the side.
static bool peaks_is_cornering(const lm_inertial *now, lm_vec3 up) {
  const float inward_rps = lm_vec3_dot(now->rate_rps, up) * (up.y > 0.0f ? -1.0f : 1.0f);
  const float lean_mps2 = LM_GRAVITY_MPS2 * lm_absf(up.y);
  return inward_rps * PEAKS_FASTEST_MPS > lean_mps2 &&
         lm_absf(now->force_mps2.y) < 0.6f * lean_mps2;
}

static void peaks_watch_riding(lm_peaks *peaks, const lm_estimator *estimator, float accel_mps2,
                               float step_s) {
  const float *state = estimator->kalman.state;
  const bool is_leaning = lm_absf(state[LM_STATE_UP + 1]) > PEAKS_RIDING_LEAN;
  peaks->cornering_s = peaks->is_cornering && is_leaning ? peaks->cornering_s + step_s : 0.0f;
  peaks->gained_mps += (accel_mps2 - peaks->gained_mps / PEAKS_GAIN_MEMORY_S) * step_s;
  peaks->resting_s = estimator->is_resting ? peaks->resting_s + step_s : 0.0f;
  if (estimator->is_resting) {
    // Rest that began at speed may be a cruise on a very smooth road.
    const bool has_stopped =
        peaks->speed_mps < PEAKS_STOPPED_MPS || is_leaning || peaks->resting_s > PEAKS_PARKED_S;
    peaks->is_ridden &= !has_stopped;
    peaks->gained_mps = 0.0f;
    peaks->speed_mps = has_stopped ? 0.0f : peaks->speed_mps;
    return;
  }
  // The estimator's speed starts from zero after any rest, until a turn tells it better.
  const bool is_speed_known = lm_kalman_state_variance(&estimator->kalman, LM_STATE_VELOCITY) <
                              lm_squared(PEAKS_STOPPED_MPS);
  peaks->speed_mps = is_speed_known ? state[LM_STATE_VELOCITY]
                                    : lm_maxf(peaks->speed_mps + accel_mps2 * step_s, 0.0f);
  peaks->is_ridden |= peaks->cornering_s > PEAKS_RIDING_CORNER_S ||
                      lm_absf(peaks->gained_mps) > PEAKS_RIDING_GAIN_MPS;
}

// The median of the last steps: a pothole is over before it fills half of them.
static float peaks_sustained_g(lm_peaks *peaks, float forward_g) {
  float sorted[LM_PEAKS_G_STEPS];
  for (int index = 0; index < LM_PEAKS_G_STEPS; index++) {
    const float value = index + 1 < LM_PEAKS_G_STEPS ? peaks->recent_g[index + 1] : forward_g;
    peaks->recent_g[index] = value;
    int place = index;
    for (; place > 0 && sorted[place - 1] > value; place--) {
      sorted[place] = sorted[place - 1];
    }
    sorted[place] = value;
  }
  return sorted[LM_PEAKS_G_STEPS / 2];
}

static void peaks_age(lm_peaks *peaks, float step_s) {
  peaks->slot_s += step_s;
  if (peaks->slot_s < PEAKS_SLOT_S) {
    return;
  }
  peaks->slot_s -= PEAKS_SLOT_S;
  if (peaks->is_ridden) {
    lm_maxima_merge(&peaks->qualified, &peaks->waiting[LM_PEAKS_SLOTS - 1]);
  }
  for (int slot = LM_PEAKS_SLOTS - 1; slot > 0; slot--) {
    peaks->waiting[slot] = peaks->waiting[slot - 1];
  }
  peaks->waiting[0] = (lm_maxima){0};
}

void lm_peaks_step(lm_peaks *peaks, const lm_estimator *estimator, const lm_step *step) {
  const float step_s = step->duration_s;
  const lm_vec3 up = lm_kalman_vector(&estimator->kalman, LM_STATE_UP);
  const lm_inertial now = lm_strapdown_correct(&estimator->kalman, &step->mean);
  const lm_inertial smooth = lm_strapdown_correct(&estimator->kalman, &estimator->stillness.smooth);
  if (estimator->is_upset) {
    peaks->barred_s = PEAKS_BARRED_S;
  }
  if (peaks->barred_s > 0.0f || !estimator->is_settled) {
    *peaks = (lm_peaks){
        .qualified = peaks->qualified,
        .barred_s = lm_maxf(peaks->barred_s - step_s, 0.0f),
    };
    return;
  }

  const float forward_g = peaks_sustained_g(peaks, now.force_mps2.x / LM_GRAVITY_MPS2 - up.x);
  lm_maxima_merge(&peaks->waiting[0], &(lm_maxima){.accel_g = forward_g, .brake_g = -forward_g});
  peaks->is_cornering = peaks_is_cornering(&smooth, up);
  peaks_watch_riding(peaks, estimator, forward_g * LM_GRAVITY_MPS2, step_s);
  peaks_age(peaks, step_s);
}

void lm_peaks_offer(lm_peaks *peaks, const lm_reading *reading) {
  if (reading->quality == LM_QUALITY_UNRELIABLE) {
    peaks_drop_waiting(peaks);
    return;
  }
  const float lean_deg = peaks->is_cornering ? reading->roll_deg : 0.0f;
  const lm_maxima now = {
      .lean_left_deg = -lean_deg,
      .lean_right_deg = lean_deg,
      .wheelie_deg = -reading->pitch_deg,
      .stoppie_deg = reading->pitch_deg,
  };
  lm_maxima_merge(&peaks->waiting[0], &now);
}

lm_maxima lm_peaks_pending(const lm_peaks *peaks) {
  lm_maxima pending = {0};
  for (int slot = 0; slot < LM_PEAKS_SLOTS && peaks->is_ridden; slot++) {
    lm_maxima_merge(&pending, &peaks->waiting[slot]);
  }
  return pending;
}
