// The corrections while the bike moves: what tyres, roads and riders allow.
#pragma once

#include "motion/inertial.h"
#include "motion/kalman.h"
#include "motion/lift.h"

// `now` is the step's corrected measurement.
void lm_riding_observe_tyres(lm_kalman *kalman, const lm_inertial *now, const lm_lift *lift,
                             float step_s);

// These two only with both wheels down.

// Roads are level on the whole. Until the filter has settled, a steep slope is taken for its error.
void lm_riding_observe_level(lm_kalman *kalman, bool has_settled, float step_s);

// Slight turns go left as often as right.
void lm_riding_observe_straight(lm_kalman *kalman, const lm_inertial *now, float step_s);

// The speed is not negative, and it is one that bikes are ridden at.
void lm_riding_assume_speed(lm_kalman *kalman, float step_s);

// Whether the attitude, or a smoothed measurement, is beyond anything that riding gives.
bool lm_riding_is_upset(const lm_kalman *kalman, const lm_inertial *smooth, const lm_lift *lift);
