// The last stage: from the estimate of the last step to the numbers for this very sample.
#pragma once

#include "motion/estimator.h"

// Starts as all zeros.
typedef struct {
  lm_vec3 up;
  lm_vec3 to_frame_rad; // The steering's, smoothed.
  lm_vec3 leap;         // What the estimate has lately been put right by,
  float leap_share;     // and how much of that is yet to be shown.
  float half_smooth_g, smooth_g;
} lm_readout;

// The sampler's latest, in bike axes.
typedef struct {
  lm_inertial pending; // The filtered force, and the mean rate since the estimate's time.
  float pending_s;
  float interval_s;
} lm_readout_input;

// For a correction of the estimate's up, at rest. A large one is then shown as a glide.
void lm_readout_soften(lm_readout *readout, lm_vec3 correction);

// Leaves the quality to the caller.
lm_reading lm_readout_update(lm_readout *readout, const lm_estimator *estimator,
                             const lm_readout_input *input);
