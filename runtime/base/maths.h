// Elementary functions in float32 that give the same bits on every target.
//
// C libraries differ in the last bit of sinf, atan2f and their kin. These use only operations that
// IEEE 754 defines exactly, so they agree wherever they are built with -ffp-contract=off.
#pragma once

#include <stdbool.h>

#define LM_PI 3.14159265358979323846f
#define LM_RAD_PER_DEG (LM_PI / 180.0f)
#define LM_DEG_PER_RAD (180.0f / LM_PI)
#define LM_GRAVITY_MPS2 9.80665f

// Within 2e-7 for angles up to 1,000 radians. Beyond a million radians, and for NaN, the angle is
// taken as zero.
float lm_sinf(float angle_rad);
float lm_cosf(float angle_rad);

// The angle of the point (x, y) in [-pi, pi], within 4e-7. The origin gives zero.
float lm_atan2f(float y, float x);

static inline float lm_sqrtf(float value) {
  return __builtin_sqrtf(value);
}

static inline float lm_absf(float value) {
  return __builtin_fabsf(value);
}

static inline float lm_minf(float a, float b) {
  return a < b ? a : b;
}

static inline float lm_maxf(float a, float b) {
  return a > b ? a : b;
}

// NaN gives `low`.
static inline float lm_clampf(float value, float low, float high) {
  return lm_minf(lm_maxf(value, low), high);
}

static inline bool lm_is_finite(float value) {
  return __builtin_isfinite(value);
}

static inline float lm_squared(float value) {
  return value * value;
}
