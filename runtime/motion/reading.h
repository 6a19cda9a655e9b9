// What goes into the motion path and what comes out.
#pragma once

#include <stdint.h>

// In unit axes: x to the right of the unrotated picture, y to its top, z out of the screen.
typedef struct {
  uint32_t time_us;    // May wrap.
  float accel_mps2[3]; // Specific force: at rest, 9.81 pointing up.
  float gyro_rps[3];
} lm_imu_sample;

typedef enum {
  LM_QUALITY_GOOD,
  LM_QUALITY_SETTLING,     // Started or restarted on the move, and not sure yet.
  LM_QUALITY_UNCALIBRATED, // The mounting is a guess.
  LM_QUALITY_UNRELIABLE,   // Vibration, clipping or gaps.
  LM_QUALITY_NO_DATA,
} lm_quality;

// Always finite.
typedef struct {
  float roll_deg;  // Positive leaning right.
  float pitch_deg; // Positive nose down.
  float g_forward; // Positive accelerating, gravity removed.
  lm_quality quality;
} lm_reading;
