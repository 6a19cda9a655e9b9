#include "motion/readout.h"

#include "motion/strapdown.h"

// At rest the gyro adds only noise, so the attitude is the averaged force. It is never further from
// the live estimate than the leash, which bounds the error until the end of rest is noticed.
#define READOUT_REST_SMOOTHING_S 0.3f
#define READOUT_LEASH_RAD (0.25f * LM_RAD_PER_DEG)
#define READOUT_GLIDE_S 0.4f
#define READOUT_G_POLE_S 0.03f
#define READOUT_STEERING_POLE_S 0.05f

static lm_vec3 readout_at_rest(lm_vec3 shown, lm_vec3 live, const lm_estimator *estimator,
                               float interval_s) {
  const lm_inertial smooth =
      lm_strapdown_correct(&estimator->kalman, lm_stillness_steady(&estimator->stillness));
  const lm_vec3 steady = lm_vec3_mix(shown, lm_vec3_unit(smooth.force_mps2),
                                     lm_lowpass_share(interval_s, READOUT_REST_SMOOTHING_S));
  const float gap_rad = lm_vec3_distance(steady, live);
  return gap_rad > READOUT_LEASH_RAD ? lm_vec3_mix(live, steady, READOUT_LEASH_RAD / gap_rad)
                                     : steady;
}

void lm_readout_soften(lm_readout *readout, lm_vec3 correction) {
  if (lm_vec3_length(correction) > READOUT_LEASH_RAD) {
    readout->leap = lm_vec3_add_scaled(correction, readout->leap, readout->leap_share);
    readout->leap_share = 1.0f;
  }
}

// It is known only at each step, and so would move the lean in jerks of up to a degree.
static void readout_follow_steering(lm_readout *readout, const lm_steering *steering,
                                    const lm_readout_input *input) {
  const lm_vec3 due_rad =
      lm_vec3_add_scaled(steering->to_frame_rad, steering->to_frame_rps, input->pending_s);
  readout->to_frame_rad = lm_vec3_mix(readout->to_frame_rad, due_rad,
                                      lm_lowpass_share(input->interval_s, READOUT_STEERING_POLE_S));
}

lm_reading lm_readout_update(lm_readout *readout, const lm_estimator *estimator,
                             const lm_readout_input *input) {
  const lm_kalman *kalman = &estimator->kalman;
  const lm_inertial now = lm_strapdown_correct(kalman, &input->pending);
  const lm_vec3 live = lm_vec3_after_turn(lm_kalman_vector(kalman, LM_STATE_UP),
                                          lm_vec3_scale(now.rate_rps, input->pending_s));
  readout->up = estimator->is_resting
                    ? readout_at_rest(readout->up, live, estimator, input->interval_s)
                    : live;

  const float forward_g = now.force_mps2.x / LM_GRAVITY_MPS2 - live.x;
  const float share = lm_lowpass_share(input->interval_s, READOUT_G_POLE_S);
  readout->half_smooth_g += (forward_g - readout->half_smooth_g) * share;
  readout->smooth_g += (readout->half_smooth_g - readout->smooth_g) * share;

  readout_follow_steering(readout, &estimator->steering, input);
  readout->leap_share = lm_maxf(readout->leap_share - input->interval_s / READOUT_GLIDE_S, 0.0f);
  const lm_vec3 gliding = lm_vec3_add_scaled(readout->up, readout->leap, -readout->leap_share);
  const lm_vec3 up = lm_vec3_after_turn(gliding, readout->to_frame_rad);
  return (lm_reading){
      .roll_deg = lm_atan2f(up.y, up.z) * LM_DEG_PER_RAD,
      .pitch_deg = lm_atan2f(-up.x, lm_sqrtf(up.y * up.y + up.z * up.z)) * LM_DEG_PER_RAD,
      .g_forward = readout->smooth_g,
  };
}
