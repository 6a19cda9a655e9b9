// The last stage: from the estimate of the last step to the numbers for this very sample.
#pragma once

#include "motion/estimator.h"

// Starts as all zeros.
typedef struct {
  lm_vec3 up;
  float half_smooth_g, smooth_g;
} lm_readout;

// The sampler's latest, in bike axes.
typedef struct {
  lm_inertial pending; // The filtered force, and the mean rate since the estimate's time.
  float pending_s;
  float interval_s;
} lm_readout_input;

// Leaves the quality to the caller.
lm_reading lm_readout_update(lm_readout *readout, const lm_estimator *estimator,
                             const lm_readout_input *input);
