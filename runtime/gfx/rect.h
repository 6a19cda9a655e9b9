// Rectangles of whole pixels, from the top left of the screen.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// `right` and `bottom` lie just outside it.
typedef struct {
  int16_t left, top, right, bottom;
} lm_rect;

static inline int lm_min(int a, int b) {
  return a < b ? a : b;
}

static inline int lm_max(int a, int b) {
  return a > b ? a : b;
}

static inline lm_rect lm_rect_of(int left, int top, int right, int bottom) {
  return (lm_rect){(int16_t)left, (int16_t)top, (int16_t)right, (int16_t)bottom};
}

static inline int lm_rect_width(lm_rect rect) {
  return rect.right - rect.left;
}

static inline int lm_rect_height(lm_rect rect) {
  return rect.bottom - rect.top;
}

static inline int lm_rect_area(lm_rect rect) {
  return lm_rect_width(rect) * lm_rect_height(rect);
}

static inline bool lm_rect_is_empty(lm_rect rect) {
  return rect.left >= rect.right || rect.top >= rect.bottom;
}

static inline bool lm_rect_overlaps(lm_rect a, lm_rect b) {
  return a.top < b.bottom && b.top < a.bottom && a.left < b.right && b.left < a.right;
}

static inline bool lm_rect_contains(lm_rect outer, lm_rect inner) {
  return outer.top <= inner.top && outer.bottom >= inner.bottom && outer.left <= inner.left &&
         outer.right >= inner.right;
}

static inline lm_rect lm_rect_intersection(lm_rect a, lm_rect b) {
  return lm_rect_of(lm_max(a.left, b.left), lm_max(a.top, b.top), lm_min(a.right, b.right),
                    lm_min(a.bottom, b.bottom));
}

static inline lm_rect lm_rect_union(lm_rect a, lm_rect b) {
  return lm_rect_of(lm_min(a.left, b.left), lm_min(a.top, b.top), lm_max(a.right, b.right),
                    lm_max(a.bottom, b.bottom));
}
