#include "motion/riding.h"

#include "motion/strapdown.h"
#include "motion/tuning.h"

#define RIDING_LOWEST_UP 0.31f // The cosine of 72 degrees.
// A wheelie may go to just past the vertical, if it stays within 30 degrees of straight.
#define RIDING_LOWEST_WHEELIE_UP -0.1f
#define RIDING_MOST_WHEELIE_LEAN 0.5f
#define RIDING_MOST_SIDE_FORCE_MPS2 (0.45f * LM_GRAVITY_MPS2)
#define RIDING_FASTEST_RPS (220.0f * LM_RAD_PER_DEG)

enum {
  RIDING_FORWARD = LM_STATE_VELOCITY,
  RIDING_SIDEWAYS,
  RIDING_VERTICAL,
};

// The rear tyre does not slide. The sensor moves sideways only as the bike rolls and yaws about it.
static void riding_observe_sideways(lm_kalman *kalman, const lm_inertial *now, float step_s) {
  const float *state = kalman->state;
  const lm_vec3 rate = now->rate_rps;
  const float slide_mps =
      state[RIDING_SIDEWAYS] + state[LM_STATE_HEIGHT] * rate.x - state[LM_STATE_AHEAD] * rate.z;
  const lm_gradient gradient = {{
      [RIDING_SIDEWAYS] = 1.0f,
      [LM_STATE_HEIGHT] = rate.x,
      [LM_STATE_AHEAD] = -rate.z,
  }};
  // A large residual is a slide or a knock, and is kept away from the attitude.
  lm_kalman_diffuse(kalman, RIDING_SIDEWAYS, 1,
                    lm_squared(TUNING_SIDEWAYS_DOUBT * slide_mps) * step_s);
  const float density =
      lm_squared(TUNING_SIDEWAYS_NOISE) + lm_squared(TUNING_SIDEWAYS_NOISE_PER_RPS * rate.x);
  lm_kalman_observe(kalman, &gradient, -slide_mps, density / step_s);
}

// The bike goes where it points. `lift_rad` may be the beginning of a wheelie, when it does not.
static void riding_observe_vertical(lm_kalman *kalman, float lift_rad, float step_s) {
  const float *state = kalman->state;
  const float speed_mps = state[RIDING_FORWARD];
  const float rise_mps = state[RIDING_VERTICAL] - state[LM_STATE_MOUNT_PITCH] * speed_mps;
  const lm_gradient gradient = {{
      [RIDING_FORWARD] = -state[LM_STATE_MOUNT_PITCH],
      [RIDING_VERTICAL] = 1.0f,
      [LM_STATE_MOUNT_PITCH] = -speed_mps,
  }};
  // Vibration can offset this axis by half a g for seconds, so a large residual is blamed on the
  // force and kept away from the attitude.
  lm_kalman_diffuse(kalman, RIDING_VERTICAL, 1,
                    lm_squared(TUNING_VERTICAL_DOUBT * rise_mps) * step_s);
  const float density = lm_squared(TUNING_VERTICAL_NOISE) +
                        lm_squared(TUNING_VERTICAL_NOISE_PER_LIFT * lift_rad * speed_mps);
  lm_kalman_observe(kalman, &gradient, -rise_mps, density / step_s);
}

// A steep road says little.
void lm_riding_observe_level(lm_kalman *kalman, bool has_settled, float step_s) {
  const lm_gradient gradient = {{[LM_STATE_UP] = 1.0f}};
  const float slope = kalman->state[LM_STATE_UP];
  const float doubt = has_settled ? TUNING_SLOPE_DOUBT * slope : 0.0f;
  const float density = lm_squared(TUNING_SLOPE_NOISE) + lm_squared(doubt);
  lm_kalman_observe(kalman, &gradient, -slope, density / step_s);
}

// Little else tells the yaw gyro's bias from a lean.
void lm_riding_observe_straight(lm_kalman *kalman, const lm_inertial *now, float step_s) {
  const lm_gradient gradient = {{[LM_STATE_GYRO_BIAS + 2] = 1.0f}};
  const float turning = lm_squared(now->rate_rps.z / TUNING_STRAIGHT_RPS);
  const float density = lm_squared(TUNING_STRAIGHT_NOISE) * (1.0f + lm_squared(turning));
  lm_kalman_observe(kalman, &gradient, now->rate_rps.z, density / step_s);
}

void lm_riding_observe_tyres(lm_kalman *kalman, const lm_inertial *now, const lm_lift *lift,
                             float step_s) {
  riding_observe_sideways(kalman, now, step_s);
  if (!lift->is_lifted) {
    riding_observe_vertical(kalman, lift->angle_rad, step_s);
  }
}

void lm_riding_assume_speed(lm_kalman *kalman, float step_s) {
  const lm_gradient gradient = {{[RIDING_FORWARD] = 1.0f}};
  const float speed_mps = kalman->state[RIDING_FORWARD];
  if (speed_mps < 0.0f) {
    lm_kalman_shift(kalman, RIDING_FORWARD,
                    -speed_mps * lm_lowpass_share(step_s, TUNING_REVERSE_S));
  } else {
    lm_kalman_observe(kalman, &gradient, TUNING_USUAL_SPEED_MPS - speed_mps,
                      lm_squared(TUNING_USUAL_SPEED_NOISE) / step_s);
  }
}

bool lm_riding_is_upset(const lm_kalman *kalman, const lm_inertial *smooth, const lm_lift *lift) {
  const lm_vec3 up = lm_kalman_vector(kalman, LM_STATE_UP);
  const bool is_wheelie = lift->peak_rad < 0.0f && lm_absf(up.y) < RIDING_MOST_WHEELIE_LEAN;
  lm_vec3 rate_rps = smooth->rate_rps;
  rate_rps.y = is_wheelie ? 0.0f : rate_rps.y;
  return up.z < (is_wheelie ? RIDING_LOWEST_WHEELIE_UP : RIDING_LOWEST_UP) ||
         lm_absf(lm_strapdown_correct(kalman, smooth).force_mps2.y) > RIDING_MOST_SIDE_FORCE_MPS2 ||
         lm_vec3_length(rate_rps) > RIDING_FASTEST_RPS;
}
