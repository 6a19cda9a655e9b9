// Anti-aliasing by exact area: how much of each pixel of a band a closed outline covers.
//
// Each edge adds, to the cells that it crosses, the change in coverage from one pixel to the next;
// a running sum along a row then gives the coverage itself. Only the cells that were touched are
// visited, so a shape costs its perimeter and a plain fill.
//
// What an edge adds to a pixel depends on that edge alone, never on where the band lies, and the
// sums are integers. That is why a partial redraw gives the same pixels as a full one.
#pragma once

#include "gfx/band.h"

enum {
  LM_FINE_SHIFT = 8,
  LM_FINE = 1 << LM_FINE_SHIFT, // Outlines are in 256ths of a pixel.
  LM_COVERAGE_WORDS_PER_ROW = LM_MAX_DIAMETER / 32,
};

typedef struct {
  int32_t x, y;
} lm_fine_point;

// Starts zeroed, and is all zero again after each paint.
typedef struct {
  lm_band band;
  int width;
  lm_fine_point origin, size; // Of the band.
  int first_row, end_row;     // Those that edges have touched.
  // A row has one cell more than it has pixels, for what its last pixel passes on.
  int16_t cells[LM_BAND_PIXELS + LM_BAND_MAX_ROWS];
  // A bit stands for its own cell and for the next.
  uint32_t touched[LM_BAND_MAX_ROWS][LM_COVERAGE_WORDS_PER_ROW];
} lm_coverage;

void lm_coverage_begin(lm_coverage *coverage, lm_band band);

// Outlines that wind the same way add up, and opposite ones make holes.
void lm_coverage_add_edge(lm_coverage *coverage, lm_fine_point from, lm_fine_point to);

// Fills what the edges enclose with the shape's paint, and forgets them.
void lm_coverage_paint(lm_coverage *coverage, const lm_shape *shape);

// Gives what painting an outline would, if that spanned the band's width between two level edges.
void lm_coverage_paint_across(const lm_coverage *coverage, const lm_shape *shape, int top,
                              int bottom);

// Pixels of one opacity in a row, from the end of the run before, or from the band's left edge.
typedef uint16_t lm_run;

enum {
  LM_RUN_OPACITIES = 2 * LM_OPAQUE
};

static inline int lm_run_end(lm_run run) {
  return run / LM_RUN_OPACITIES;
}

static inline uint32_t lm_run_opacity(lm_run run) {
  return run % LM_RUN_OPACITIES;
}

// In place of painting: writes a row as at most one run for each pixel, and forgets its edges.
// Gives the number of runs. Past the last, nothing is covered.
int lm_coverage_take_runs(lm_coverage *coverage, int row, uint32_t opacity, lm_run *runs);
