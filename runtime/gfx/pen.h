// Traces lines, curves and circles as the straight edges that coverage takes.
#pragma once

#include "gfx/coverage.h"

enum {
  // Circles are cut at multiples of a fixed angle, not into equal parts. An arc that grows then
  // keeps all its edges but the last, and only its tip needs redrawing.
  LM_PEN_GRID = 3 * LM_SUBDEGREES,
  LM_PEN_GRID_STEPS = LM_FULL_TURN / LM_PEN_GRID,
};

typedef struct {
  float x, y;
} lm_direction;

typedef struct {
  lm_coverage coverage;
  lm_direction grid[LM_PEN_GRID_STEPS];
  bool is_down;
  lm_fine_point start, at;
} lm_pen;

void lm_pen_init(lm_pen *pen);

// Goes straight to a point, or starts a contour there if none is open.
void lm_pen_line(lm_pen *pen, lm_fine_point to);

// A quadratic Bezier curve from the last point.
void lm_pen_curve(lm_pen *pen, lm_fine_point control, lm_fine_point to);

// Goes to the angle `from` on a circle, and along it to `to`, either way round. Angles are in
// subdegrees and not negative.
void lm_pen_arc(lm_pen *pen, lm_fine_point center, int radius, int from, int to);

void lm_pen_close(lm_pen *pen);

// The angle between the corners of a circle of this radius, in subdegrees.
int lm_pen_arc_step(int radius);

lm_direction lm_pen_direction(const lm_pen *pen, int angle);

static inline lm_fine_point lm_fine_offset(lm_fine_point from, lm_direction way, int distance) {
  return (lm_fine_point){from.x + (int)(way.x * (float)distance),
                         from.y + (int)(way.y * (float)distance)};
}
