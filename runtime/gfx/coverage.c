#include "gfx/coverage.h"

#include <stdlib.h>

void lm_coverage_begin(lm_coverage *coverage, lm_band band) {
  coverage->band = band;
  coverage->width = lm_rect_width(band.rect);
  coverage->origin = (lm_fine_point){band.rect.left * LM_FINE, band.rect.top * LM_FINE};
  coverage->size = (lm_fine_point){coverage->width * LM_FINE, lm_rect_height(band.rect) * LM_FINE};
  coverage->first_row = LM_BAND_MAX_ROWS;
  coverage->end_row = 0;
}

typedef struct {
  int16_t *cells;
  uint32_t *touched;
  int width;
} cell_row;

static inline void add_to_cell(cell_row row, int column, int amount) {
  row.cells[column] = (int16_t)(row.cells[column] + amount);
  row.touched[(unsigned)column / 32] |= 1u << (unsigned)column % 32;
}

// A piece of an edge within one pixel: it covers what is right of it, and all later pixels.
static inline void add_piece(cell_row row, int column, int x_sum, int height) {
  int passed_on = height * (x_sum - 2 * column * LM_FINE) / (2 * LM_FINE);
  add_to_cell(row, column, height - passed_on);
  if (column + 1 < row.width) {
    add_to_cell(row, column + 1, passed_on);
  }
}

// The part of an edge within one row. `height` is signed by the edge's direction.
static inline void add_crossing(cell_row row, int left, int right, int height) {
  if (right <= 0) {
    add_to_cell(row, 0, height);
    return;
  }
  int column = lm_max(left, 0) >> LM_FINE_SHIFT;
  int x = left;
  int height_done = 0;
  if (left < 0) {
    x = 0;
    height_done = height * -left / (right - left);
    add_to_cell(row, 0, height_done);
  }
  for (; column < row.width; column++) {
    int boundary = (column + 1) * LM_FINE;
    if (right <= boundary) {
      add_piece(row, column, x + right, height - height_done);
      return;
    }
    int height_so_far = height * (boundary - left) / (right - left);
    add_piece(row, column, x + boundary, height_so_far - height_done);
    height_done = height_so_far;
    x = boundary;
  }
}

void lm_coverage_add_edge(lm_coverage *coverage, lm_fine_point from, lm_fine_point to) {
  int direction = from.y < to.y ? 1 : -1;
  lm_fine_point top = direction > 0 ? from : to;
  lm_fine_point bottom = direction > 0 ? to : from;
  int top_x = top.x - coverage->origin.x;
  int top_y = top.y - coverage->origin.y;
  int bottom_x = bottom.x - coverage->origin.x;
  int bottom_y = bottom.y - coverage->origin.y;
  int y = lm_max(top_y, 0);
  int end_y = lm_min(bottom_y, coverage->size.y);
  if (y >= end_y || lm_min(top_x, bottom_x) >= coverage->size.x) {
    return;
  }

  int row = y >> LM_FINE_SHIFT;
  coverage->first_row = lm_min(coverage->first_row, row);
  coverage->end_row = lm_max(coverage->end_row, ((end_y - 1) >> LM_FINE_SHIFT) + 1);
  cell_row cells = {&coverage->cells[row * coverage->width], NULL, coverage->width};
  float slope = (float)(bottom_x - top_x) / (float)(bottom_y - top_y);
  int x = top_x + (int)(slope * (float)(y - top_y));
  for (; y < end_y; row++) {
    int next_y = lm_min((row + 1) * LM_FINE, bottom_y);
    int next_x = next_y == bottom_y ? bottom_x : top_x + (int)(slope * (float)(next_y - top_y));
    cells.touched = coverage->touched[row];
    add_crossing(cells, lm_min(x, next_x), lm_max(x, next_x), (next_y - y) * direction);
    cells.cells += coverage->width;
    x = next_x;
    y = next_y;
  }
}

typedef struct {
  const lm_band *band;
  const lm_shape *shape;
  uint32_t spread_color;
  lm_pixel pixel;
  lm_pixel *row_pixels;
  int y;
} brush;

static inline void paint_span(const brush *with, int start, int end, int winding) {
  uint32_t covered = (uint32_t)lm_min(abs(winding), LM_FINE);
  uint32_t opacity = (covered * with->shape->paint.opacity + LM_FINE / 2) / LM_FINE;
  if (opacity == 0) {
    return;
  }
  if (with->shape->paint.fill != LM_FILL_SOLID) {
    int x = with->band->rect.left + start;
    lm_band_paint_gradient(with->band, with->shape, x, with->y, end - start, opacity);
  } else if (opacity == LM_OPAQUE) {
    lm_fill_pixels(with->row_pixels + start, end - start, with->pixel);
  } else {
    for (int i = start; i < end; i++) {
      with->row_pixels[i] = lm_blend(with->row_pixels[i], with->spread_color, opacity);
    }
  }
}

static void paint_row(const brush *with, cell_row row, int first_word, int end_word) {
  int winding = 0;
  int start = 0;
  for (int word = first_word; word < end_word; word++) {
    for (uint32_t bits = row.touched[word]; bits != 0; bits &= bits - 1) {
      int column = word * 32 + __builtin_ctz(bits);
      if (winding != 0) {
        paint_span(with, start, column, winding);
      }
      winding += row.cells[column];
      row.cells[column] = 0;
      start = column;
    }
    row.touched[word] = 0;
  }
  if (winding != 0) {
    paint_span(with, start, row.width, winding);
  }
}

void lm_coverage_paint(lm_coverage *coverage, const lm_shape *shape) {
  const lm_band *band = &coverage->band;
  int width = coverage->width;
  // An edge also touches the cell after the last that it crosses.
  int first_word = lm_max(shape->bounds.left - band->rect.left, 0) / 32;
  int end_word = lm_min(shape->bounds.right - band->rect.left, width - 1) / 32 + 1;
  brush with = {
      .band = band,
      .shape = shape,
      .spread_color = lm_spread(shape->paint.color),
      .pixel = lm_swap_bytes(shape->paint.color),
  };
  for (int row = coverage->first_row; row < coverage->end_row; row++) {
    with.row_pixels = band->pixels + row * width;
    with.y = band->rect.top + row;
    cell_row cells = {&coverage->cells[row * width], coverage->touched[row], width};
    paint_row(&with, cells, first_word, end_word);
  }
  coverage->first_row = LM_BAND_MAX_ROWS;
  coverage->end_row = 0;
}
