// The prediction: carries attitude and velocity through a step by the laws of motion alone.
#pragma once

#include "motion/kalman.h"
#include "motion/sampler.h"

// A measurement less the sensor errors that the state has learnt.
lm_inertial lm_strapdown_correct(const lm_kalman *kalman, const lm_inertial *measured);

// `roughness_mps2` is how far the force jumps from step to step.
void lm_strapdown_predict(lm_kalman *kalman, const lm_step *step, bool is_lifted,
                          float roughness_mps2);
