#include "gfx/shape.h"

#include "base/maths.h"

#include <limits.h>

enum {
  QUARTER_TURN = LM_FULL_TURN / 4
};

static int pixel_floor(int subpixels) {
  return (subpixels - (subpixels & (LM_SUBPIXELS - 1))) / LM_SUBPIXELS;
}

lm_rect lm_pixels_covering(int left, int top, int right, int bottom) {
  // One subpixel more on each side takes in the rounding of the points on an outline.
  return lm_rect_of(pixel_floor(left - 1), pixel_floor(top - 1), pixel_floor(right) + 1,
                    pixel_floor(bottom) + 1);
}

typedef struct {
  int left, top, right, bottom;
} extent;

static void include_spoke(extent *box, const lm_arc *arc, int angle) {
  float angle_rad = (float)angle * (LM_RAD_PER_DEG / LM_SUBDEGREES);
  float rightward = lm_sinf(angle_rad);
  float downward = -lm_cosf(angle_rad);
  const float radii[] = {arc->inner, arc->outer};
  for (int i = 0; i < 2; i++) {
    int x = arc->center.x + (int)(radii[i] * rightward);
    int y = arc->center.y + (int)(radii[i] * downward);
    *box = (extent){lm_min(box->left, x), lm_min(box->top, y), lm_max(box->right, x),
                    lm_max(box->bottom, y)};
  }
}

lm_rect lm_arc_bounds(const lm_arc *arc, int from, int to, int margin) {
  extent box = {INT_MAX, INT_MAX, INT_MIN, INT_MIN};
  include_spoke(&box, arc, from);
  for (int axis = (from / QUARTER_TURN + 1) * QUARTER_TURN; axis < to; axis += QUARTER_TURN) {
    include_spoke(&box, arc, axis);
  }
  include_spoke(&box, arc, to);
  margin++; // The spokes were truncated.
  return lm_pixels_covering(box.left - margin, box.top - margin, box.right + margin,
                            box.bottom + margin);
}

int lm_arc_margin(const lm_arc *arc) {
  return (arc->has_round_ends ? arc->outer - arc->inner : arc->tick_width) / 2 + 1;
}
