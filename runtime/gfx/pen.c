#include "gfx/pen.h"

#include "base/maths.h"

#include <stdlib.h>
#include <string.h>

enum {
  MAX_CURVE_HALVINGS = 4,
  // A curve strays from its chord by a quarter of its bend: this allows a tenth of a pixel.
  STRAIGHT_BEND = 4 * LM_FINE / 10,
};

static lm_direction direction_of(int angle) {
  float angle_rad = (float)angle * (LM_RAD_PER_DEG / LM_SUBDEGREES);
  return (lm_direction){lm_sinf(angle_rad), -lm_cosf(angle_rad)};
}

void lm_pen_init(lm_pen *pen) {
  memset(pen, 0, sizeof *pen);
  for (int i = 0; i < LM_PEN_GRID_STEPS; i++) {
    pen->grid[i] = direction_of(i * LM_PEN_GRID);
  }
}

lm_direction lm_pen_direction(const lm_pen *pen, int angle) {
  if (angle % LM_PEN_GRID == 0) {
    return pen->grid[angle / LM_PEN_GRID % LM_PEN_GRID_STEPS];
  }
  return direction_of(angle % LM_FULL_TURN);
}

static inline bool misses_band(const lm_pen *pen, int one_y, int other_y) {
  int top = pen->coverage.origin.y;
  int bottom = top + pen->coverage.size.y;
  return (one_y <= top && other_y <= top) || (one_y >= bottom && other_y >= bottom);
}

static inline void draw_to(lm_pen *pen, lm_fine_point to) {
  if (!misses_band(pen, pen->at.y, to.y)) {
    lm_coverage_add_edge(&pen->coverage, pen->at, to);
  }
  pen->at = to;
}

void lm_pen_line(lm_pen *pen, lm_fine_point to) {
  if (pen->is_down) {
    draw_to(pen, to);
  } else {
    pen->is_down = true;
    pen->start = to;
    pen->at = to;
  }
}

void lm_pen_curve(lm_pen *pen, lm_fine_point control, lm_fine_point to) {
  lm_fine_point from = pen->at;
  int top = lm_min(lm_min(from.y, to.y), control.y);
  int bottom = lm_max(lm_max(from.y, to.y), control.y);
  if (misses_band(pen, top, bottom)) {
    pen->at = to;
    return;
  }

  lm_fine_point bend = {from.x - 2 * control.x + to.x, from.y - 2 * control.y + to.y};
  int halvings = 0;
  for (int error = abs(bend.x) + abs(bend.y); error > STRAIGHT_BEND; error /= 4) {
    halvings++;
  }
  halvings = lm_min(halvings, MAX_CURVE_HALVINGS);
  int pieces = 1 << halvings;
  for (int i = 1; i < pieces; i++) {
    int x = (2 * (control.x - from.x) * pieces + bend.x * i) * i;
    int y = (2 * (control.y - from.y) * pieces + bend.y * i) * i;
    draw_to(pen, (lm_fine_point){from.x + (x >> 2 * halvings), from.y + (y >> 2 * halvings)});
  }
  draw_to(pen, to);
}

int lm_pen_arc_step(int radius) {
  // Each keeps the chord within a tenth of a pixel of the circle, up to the screen's radius.
  if (radius <= 11 * LM_FINE) {
    return 5 * LM_PEN_GRID;
  }
  return radius <= 70 * LM_FINE ? 2 * LM_PEN_GRID : LM_PEN_GRID;
}

// Beside the band, an outline matters only by the rows between its ends.
static bool misses_circle(const lm_pen *pen, lm_fine_point center, int radius) {
  int left = pen->coverage.origin.x;
  return center.x + radius <= left || center.x - radius >= left + pen->coverage.size.x ||
         misses_band(pen, center.y - radius, center.y + radius);
}

// Those of the circle that lie between two angles.
static void draw_corners(lm_pen *pen, lm_fine_point center, int radius, int from, int to) {
  int step = lm_pen_arc_step(radius);
  int first = lm_min(from, to) / step + 1;
  int last = (lm_max(from, to) - 1) / step;
  for (int i = 0; i <= last - first; i++) {
    int corner = (from < to ? first + i : last - i) * (step / LM_PEN_GRID);
    draw_to(pen, lm_fine_offset(center, pen->grid[(unsigned)corner % LM_PEN_GRID_STEPS], radius));
  }
}

void lm_pen_arc(lm_pen *pen, lm_fine_point center, int radius, int from, int to) {
  lm_pen_line(pen, lm_fine_offset(center, lm_pen_direction(pen, from), radius));
  if (radius == 0) {
    return;
  }
  if (!misses_circle(pen, center, radius)) {
    draw_corners(pen, center, radius, from, to);
  }
  draw_to(pen, lm_fine_offset(center, lm_pen_direction(pen, to), radius));
}

void lm_pen_close(lm_pen *pen) {
  if (pen->is_down) {
    draw_to(pen, pen->start);
    pen->is_down = false;
  }
}
