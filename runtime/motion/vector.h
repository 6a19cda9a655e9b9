// Three-dimensional vectors, passed by value.
#pragma once

#include "base/maths.h"

typedef struct {
  float x, y, z;
} lm_vec3;

static inline lm_vec3 lm_vec3_from(const float values[3]) {
  return (lm_vec3){values[0], values[1], values[2]};
}

static inline void lm_vec3_store(lm_vec3 v, float values[3]) {
  values[0] = v.x;
  values[1] = v.y;
  values[2] = v.z;
}

static inline lm_vec3 lm_vec3_add(lm_vec3 a, lm_vec3 b) {
  return (lm_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline lm_vec3 lm_vec3_sub(lm_vec3 a, lm_vec3 b) {
  return (lm_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline lm_vec3 lm_vec3_scale(lm_vec3 v, float factor) {
  return (lm_vec3){v.x * factor, v.y * factor, v.z * factor};
}

// a + b * factor
static inline lm_vec3 lm_vec3_add_scaled(lm_vec3 a, lm_vec3 b, float factor) {
  return lm_vec3_add(a, lm_vec3_scale(b, factor));
}

// The point `share` of the way from `from` to `to`.
static inline lm_vec3 lm_vec3_mix(lm_vec3 from, lm_vec3 to, float share) {
  return lm_vec3_add_scaled(from, lm_vec3_sub(to, from), share);
}

static inline float lm_vec3_dot(lm_vec3 a, lm_vec3 b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline lm_vec3 lm_vec3_cross(lm_vec3 a, lm_vec3 b) {
  return (lm_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline float lm_vec3_length(lm_vec3 v) {
  return lm_sqrtf(lm_vec3_dot(v, v));
}

static inline float lm_vec3_distance(lm_vec3 a, lm_vec3 b) {
  return lm_vec3_length(lm_vec3_sub(a, b));
}

// A vector too short to have a direction gives +z.
static inline lm_vec3 lm_vec3_unit(lm_vec3 v) {
  const float length = lm_vec3_length(v);
  return length > 1e-6f ? lm_vec3_scale(v, 1.0f / length) : (lm_vec3){0.0f, 0.0f, 1.0f};
}

// The part of `v` at right angles to the unit vector `axis`.
static inline lm_vec3 lm_vec3_reject(lm_vec3 v, lm_vec3 axis) {
  return lm_vec3_add_scaled(v, axis, -lm_vec3_dot(v, axis));
}

// How a vector that is fixed in space looks from a body that has turned by `turn_rad`. This is
// Cayley's form of the rotation: it keeps the length, and the angle is right to the fourth order.
static inline lm_vec3 lm_vec3_after_turn(lm_vec3 v, lm_vec3 turn_rad) {
  const lm_vec3 half = lm_vec3_scale(turn_rad, 0.5f + lm_vec3_dot(turn_rad, turn_rad) / 24.0f);
  const lm_vec3 once = lm_vec3_cross(v, half);
  const lm_vec3 change = lm_vec3_add(once, lm_vec3_cross(once, half));
  return lm_vec3_add_scaled(v, change, 2.0f / (1.0f + lm_vec3_dot(half, half)));
}
