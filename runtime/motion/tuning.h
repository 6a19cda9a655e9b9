// The estimator's parameters: one set for every bike, chosen as docs/estimator.md describes.
//
// A NOISE or DRIFT is a density, so that the rate of steps does not matter. A process gains that
// deviation in a second, and a measurement has that deviation when averaged over a second.
#pragma once

// What is known at power-on: a value where it says USUAL, otherwise a standard deviation.
#define TUNING_GYRO_BIAS_RPS 0.03f
#define TUNING_ACCEL_BIAS_MPS2 0.08f
#define TUNING_ACCEL_BIAS_FORWARD_MPS2 0.04f // Small, or a long hill would be learnt as bias.
#define TUNING_MOUNT_YAW_RAD 0.012f
#define TUNING_MOUNT_PITCH_RAD 0.047f
#define TUNING_USUAL_HEIGHT_M 0.8f
#define TUNING_HEIGHT_M 0.25f
#define TUNING_USUAL_AHEAD_M 0.6f
#define TUNING_AHEAD_M 0.35f
#define TUNING_USUAL_SPEED_MPS 18.0f
#define TUNING_FIRST_SPEED_DEVIATION_MPS 30.0f
#define TUNING_FIRST_TILT_RAD 0.13f

// The prediction.
#define TUNING_TILT_NOISE 0.0027f         // rad
#define TUNING_FORCE_NOISE 0.02f          // m/s
#define TUNING_FORCE_NOISE_PER_MPS2 0.14f // More of it for each m/s2 of roughness.
#define TUNING_GYRO_BIAS_DRIFT 0.0001f    // rad/s
#define TUNING_ACCEL_BIAS_DRIFT 0.0011f   // m/s2
#define TUNING_BLIND_RATE_RPS 0.5f        // What may go unseen in a gap or while clipping.
#define TUNING_BLIND_FORCE_MPS2 10.0f
#define TUNING_LEAST_TURN_RPS 0.0062f   // A slower turn says nothing about speed,
#define TUNING_TURN_BIAS_VARIANCES 2.0f // nor does one that the gyro's bias could fake.

// Riding.
#define TUNING_SIDEWAYS_NOISE 0.022f        // m/s
#define TUNING_SIDEWAYS_NOISE_PER_RPS 0.1f  // More of it for each rad/s of roll rate.
#define TUNING_VERTICAL_NOISE 0.15f         // m/s
#define TUNING_VERTICAL_NOISE_PER_LIFT 1.0f // More for each m/s that a lift would explain.
#define TUNING_VERTICAL_DOUBT 1.9f          // Force noise for each m/s of residual.
#define TUNING_SLOPE_NOISE 0.03f            // rad
#define TUNING_SLOPE_DOUBT 1.3f             // More of it for each rad of slope.
#define TUNING_STRAIGHT_NOISE 0.012f        // rad/s
#define TUNING_STRAIGHT_RPS 0.036f          // A faster turn is a real one.
#define TUNING_USUAL_SPEED_NOISE 100.0f     // m/s
#define TUNING_MEASURED_SPEED_NOISE 0.7f    // m/s
#define TUNING_REVERSE_S 0.13f // The time constant in which a negative speed is undone.

// Resting.
#define TUNING_REST_FORCE_NOISE 0.09f       // m/s2
#define TUNING_REST_RATE_NOISE 0.0013f      // rad/s
#define TUNING_REST_FORCE_MARGIN_MPS2 0.04f // Allowed beyond the state's uncertainty.
#define TUNING_REST_RATE_MARGIN_RPS 0.003f
#define TUNING_REST_SLIP_MPS 0.2f   // The deviation of sideways and vertical speed,
#define TUNING_REST_SPEED_MPS 20.0f // and of forward speed.
