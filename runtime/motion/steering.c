#include "motion/steering.h"

#define STEERING_WHEELBASE_M 1.42f
#define STEERING_RAKE_TANGENT 0.47f // 25 degrees. Road bikes have 23 to 32.
#define STEERING_FULL_LOCK_RAD (35.0f * LM_RAD_PER_DEG)
// Below this, too little is known of the speed, and the bars are let back to the middle.
#define STEERING_SLOWEST_MPS 1.5f
// Tyres slip by about as much as the bars turn at speed, so a small angle is left alone.
#define STEERING_LEAST_RAD (4.0f * LM_RAD_PER_DEG)

// The filter measures the sensor's place from the tyre that it rolls straight with. A display on
// the frame is well ahead of the rear one. On the bars, it is behind the front one.
#define STEERING_ON_FRAME_M 0.55f
#define STEERING_ON_BARS_M 0.2f

// A frame balances, so only a unit that steers feels its tilt as a force from the side. These are
// shares of the tilt that the steering should give.
#define STEERING_UNFELT 0.25f
#define STEERING_FELT 0.6f
// In rad2 s. A U-turn gives 0.1.
#define STEERING_LEAST_EVIDENCE 0.0003f
#define STEERING_MEMORY 0.5f
#define STEERING_STEADY_RPS (6.0f * LM_RAD_PER_DEG)

// From 0 at `no` to 1 at `yes`.
static float steering_ramp(float value, float no, float yes) {
  return lm_clampf((value - no) / (yes - no), 0.0f, 1.0f);
}

// From 0 to 1. Either sign alone misleads: a logger may sit on the tail, and a rider may lean out.
static float steering_on_bars(lm_steering *steering, const lm_kalman *kalman,
                              const lm_inertial *now, float tilt_rad, float step_s) {
  // While the bike tips in or out, the sensor's own swing hides that force.
  const float rolling =
      lm_kalman_significance(lm_squared(now->rate_rps.x), lm_squared(STEERING_STEADY_RPS));
  const float weight = tilt_rad * (1.0f - rolling) * step_s;
  const float kept = 1.0f - weight * tilt_rad / STEERING_MEMORY;
  steering->tilt_by_side =
      steering->tilt_by_side * kept - weight * now->force_mps2.y / LM_GRAVITY_MPS2;
  steering->tilt_by_tilt = steering->tilt_by_tilt * kept + weight * tilt_rad;
  const float felt = (steering->tilt_by_side + STEERING_LEAST_EVIDENCE) /
                     (steering->tilt_by_tilt + STEERING_LEAST_EVIDENCE);
  return steering_ramp(felt, STEERING_UNFELT, STEERING_FELT) *
         steering_ramp(kalman->state[LM_STATE_AHEAD], STEERING_ON_FRAME_M, STEERING_ON_BARS_M);
}

void lm_steering_update(lm_steering *steering, const lm_kalman *kalman, const lm_inertial *now,
                        float speed_mps, float step_s) {
  // The bars turn as the unit does, less the frame, which trails after the front wheel.
  const float trail_s = STEERING_WHEELBASE_M / lm_maxf(speed_mps, STEERING_SLOWEST_MPS);
  const float steady_rad = now->rate_rps.z * trail_s;
  steering->wheel_rad += (steady_rad - steering->wheel_rad) * lm_lowpass_share(step_s, trail_s);
  steering->wheel_rad =
      lm_clampf(steering->wheel_rad, -STEERING_FULL_LOCK_RAD, STEERING_FULL_LOCK_RAD);

  const float turn_rad =
      steering->wheel_rad *
      lm_kalman_significance(lm_squared(steering->wheel_rad), lm_squared(STEERING_LEAST_RAD));
  const lm_vec3 back_rad = {STEERING_RAKE_TANGENT * turn_rad, 0.0f, -turn_rad};
  const lm_vec3 before_rad = steering->to_frame_rad;
  steering->to_frame_rad =
      lm_vec3_scale(back_rad, steering_on_bars(steering, kalman, now, back_rad.x, step_s));
  steering->to_frame_rps =
      lm_vec3_scale(lm_vec3_sub(steering->to_frame_rad, before_rad), 1.0f / step_s);
}
