#include "motion/lift.h"

#include "motion/inertial.h"

// Hills change the pitch slowly, and are forgotten over this time before they reach the threshold.
#define LIFT_MEMORY_S 1.5f
#define LIFT_TAKE_OFF_RAD (5.0f * LM_RAD_PER_DEG)
#define LIFT_LANDING_RAD (3.0f * LM_RAD_PER_DEG)
// A ramp looks like a wheelie that never lands.
#define LIFT_LONGEST_S 30.0f
// In a turn, an error in roll looks like a change of pitch. Nobody wheelies round a tight bend.
#define LIFT_FASTEST_YAW_RPS (12.0f * LM_RAD_PER_DEG)
#define LIFT_LONGEST_TURN_S 2.0f

void lm_lift_update(lm_lift *lift, lm_vec3 up, lm_vec3 rate_rps, float step_s) {
  const lm_vec3 level_left = lm_vec3_unit((lm_vec3){0.0f, up.z, -up.y});
  const float before_rad = lift->angle_rad;
  const bool is_turning = lm_absf(lm_vec3_dot(rate_rps, up)) > LIFT_FASTEST_YAW_RPS;
  if (lift->is_lifted || !is_turning) {
    lift->angle_rad += lm_vec3_dot(rate_rps, level_left) * step_s;
  }
  if (!lift->is_lifted) {
    lift->angle_rad -= lift->angle_rad * lm_lowpass_share(step_s, LIFT_MEMORY_S);
    lift->is_lifted = lm_absf(lift->angle_rad) > LIFT_TAKE_OFF_RAD;
    return;
  }
  lift->lifted_s += step_s;
  lift->turning_s = is_turning ? lift->turning_s + step_s : 0.0f;
  const bool has_landed =
      lm_absf(lift->angle_rad) < LIFT_LANDING_RAD || lift->angle_rad * before_rad < 0.0f;
  if (has_landed || lift->lifted_s > LIFT_LONGEST_S || lift->turning_s > LIFT_LONGEST_TURN_S) {
    *lift = (lm_lift){0};
  }
}
