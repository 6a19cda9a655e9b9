#include "base/maths.h"

#include <stdint.h>

#define MATHS_LARGEST_ANGLE_RAD 1.0e6f
#define MATHS_TAN_PI_OVER_8 0.41421356f

// Pi / 2 in two parts. The first has so few bits that its multiples are exact.
#define MATHS_HALF_PI_HIGH 1.5703125f
#define MATHS_HALF_PI_LOW 4.83826794897e-4f

// Taylor series: on [-pi/4, pi/4] the first term left out is below float32's resolution.
static float maths_sine_series(float x) {
  const float square = x * x;
  float sum = 1.0f / 362880.0f;
  sum = sum * square - 1.0f / 5040.0f;
  sum = sum * square + 1.0f / 120.0f;
  sum = sum * square - 1.0f / 6.0f;
  return x + x * square * sum;
}

static float maths_cosine_series(float x) {
  const float square = x * x;
  float sum = 1.0f / 40320.0f;
  sum = sum * square - 1.0f / 720.0f;
  sum = sum * square + 1.0f / 24.0f;
  sum = sum * square - 0.5f;
  return 1.0f + square * sum;
}

// For |x| up to tan(pi/8).
static float maths_arctangent_series(float x) {
  const float square = x * x;
  float sum = -1.0f / 15.0f;
  sum = sum * square + 1.0f / 13.0f;
  sum = sum * square - 1.0f / 11.0f;
  sum = sum * square + 1.0f / 9.0f;
  sum = sum * square - 1.0f / 7.0f;
  sum = sum * square + 1.0f / 5.0f;
  sum = sum * square - 1.0f / 3.0f;
  return x + x * square * sum;
}

static float maths_shifted_sine(float angle_rad, uint32_t quarter_turns) {
  if (!(lm_absf(angle_rad) <= MATHS_LARGEST_ANGLE_RAD)) {
    angle_rad = 0.0f;
  }
  const float rounding = angle_rad < 0.0f ? -0.5f : 0.5f;
  const int32_t nearest = (int32_t)(angle_rad * (2.0f / LM_PI) + rounding);
  const float whole = (float)nearest;
  const float rest = (angle_rad - whole * MATHS_HALF_PI_HIGH) - whole * MATHS_HALF_PI_LOW;
  const uint32_t quadrant = (uint32_t)nearest + quarter_turns;
  const float value = (quadrant & 1u) ? maths_cosine_series(rest) : maths_sine_series(rest);
  return (quadrant & 2u) ? -value : value;
}

float lm_sinf(float angle_rad) {
  return maths_shifted_sine(angle_rad, 0);
}

float lm_cosf(float angle_rad) {
  return maths_shifted_sine(angle_rad, 1);
}

float lm_atan2f(float y, float x) {
  const float across = lm_absf(x);
  const float up = lm_absf(y);
  if (across == 0.0f && up == 0.0f) {
    return 0.0f;
  }
  const float ratio = lm_minf(across, up) / lm_maxf(across, up);
  float angle = ratio > MATHS_TAN_PI_OVER_8
                    ? LM_PI / 4.0f + maths_arctangent_series((ratio - 1.0f) / (ratio + 1.0f))
                    : maths_arctangent_series(ratio);
  if (up > across) {
    angle = LM_PI / 2.0f - angle;
  }
  if (x < 0.0f) {
    angle = LM_PI - angle;
  }
  return y < 0.0f ? -angle : angle;
}
