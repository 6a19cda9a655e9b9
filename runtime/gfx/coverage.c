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

static inline cell_row row_of(lm_coverage *coverage, int row) {
  int width = coverage->width;
  return (cell_row){&coverage->cells[row * (width + 1)], coverage->touched[row], width};
}

static inline cell_row row_below(cell_row row) {
  return (cell_row){row.cells + row.width + 1, row.touched + LM_COVERAGE_WORDS_PER_ROW, row.width};
}

static inline void add_to_cell(cell_row row, int column, int amount) {
  row.cells[column] = (int16_t)(row.cells[column] + amount);
  row.touched[(unsigned)column / 32] |= 1u << (unsigned)column % 32;
}

// A piece of an edge within one pixel: it covers what is right of it, and all later pixels.
static inline void add_piece(cell_row row, int column, int x_sum, int height) {
  int passed_on = height * (x_sum - 2 * column * LM_FINE) / (2 * LM_FINE);
  add_to_cell(row, column, height - passed_on);
  row.cells[column + 1] = (int16_t)(row.cells[column + 1] + passed_on);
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

// Left of the band, an edge matters only by the rows that it spans.
static void add_edge_at_left(cell_row row, int y, int end_y, int direction) {
  for (; y < end_y; row = row_below(row)) {
    int next_y = lm_min((y | (LM_FINE - 1)) + 1, end_y);
    add_to_cell(row, 0, (next_y - y) * direction);
    y = next_y;
  }
}

// As the stems of letters and the sides of boxes are. It needs no slope.
static void add_upright_edge(cell_row row, int x, int y, int end_y, int direction) {
  for (; y < end_y; row = row_below(row)) {
    int next_y = lm_min((y | (LM_FINE - 1)) + 1, end_y);
    add_piece(row, x >> LM_FINE_SHIFT, 2 * x, (next_y - y) * direction);
    y = next_y;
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

  coverage->first_row = lm_min(coverage->first_row, y >> LM_FINE_SHIFT);
  coverage->end_row = lm_max(coverage->end_row, ((end_y - 1) >> LM_FINE_SHIFT) + 1);
  cell_row row = row_of(coverage, y >> LM_FINE_SHIFT);
  if (lm_max(top_x, bottom_x) <= 0) {
    add_edge_at_left(row, y, end_y, direction);
    return;
  }
  if (top_x == bottom_x) {
    add_upright_edge(row, top_x, y, end_y, direction);
    return;
  }
  // The chip divides slowly, and the short edges of a curve often cross no row's boundary.
  bool is_in_one_row = top_y >> LM_FINE_SHIFT == (bottom_y - 1) >> LM_FINE_SHIFT;
  float slope = is_in_one_row ? 0 : (float)(bottom_x - top_x) / (float)(bottom_y - top_y);
  int x = top_x + (int)(slope * (float)(y - top_y));
  for (; y < end_y; row = row_below(row)) {
    int next_y = lm_min((y | (LM_FINE - 1)) + 1, bottom_y);
    int next_x = next_y == bottom_y ? bottom_x : top_x + (int)(slope * (float)(next_y - top_y));
    int height = (next_y - y) * direction;
    int column = x >> LM_FINE_SHIFT;
    // Most edges are steep, and cross a row within one pixel.
    if (column == next_x >> LM_FINE_SHIFT && (unsigned)column < (unsigned)row.width) {
      add_piece(row, column, x + next_x, height);
    } else {
      add_crossing(row, lm_min(x, next_x), lm_max(x, next_x), height);
    }
    x = next_x;
    y = next_y;
  }
}

typedef struct {
  const lm_band *band;
  const lm_shape *shape;
  bool is_solid;
  uint32_t opacity;
  uint32_t spread_color;
  lm_pixel pixel;
  lm_pixel *row_pixels;
  int y;
} brush;

static inline uint32_t opacity_at(uint32_t opacity, int winding) {
  return ((uint32_t)lm_min(abs(winding), LM_FINE) * opacity + LM_FINE / 2) / LM_FINE;
}

static inline void paint_span(const brush *with, int start, int end, int winding) {
  uint32_t opacity = opacity_at(with->opacity, winding);
  if (opacity == 0) {
    return;
  }
  if (!with->is_solid) {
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

static inline void paint_pixel(const brush *with, int column, int winding) {
  if (with->is_solid) {
    lm_pixel *pixel = &with->row_pixels[column];
    *pixel = lm_blend(*pixel, with->spread_color, opacity_at(with->opacity, winding));
  } else {
    paint_span(with, column, column + 1, winding);
  }
}

static inline int take_cell(cell_row row, int column) {
  int amount = row.cells[column];
  row.cells[column] = 0;
  return amount;
}

// Each touched pixel is blended by itself. From the cell after it to the next that was touched,
// the coverage is even.
static inline void paint_row(const brush *with, cell_row row, int first_word, int end_word) {
  int winding = 0;
  int start = 0;
  for (int word = first_word; word < end_word; word++) {
    uint32_t bits = row.touched[word];
    row.touched[word] = 0;
    for (; bits != 0; bits &= bits - 1) {
      int column = word * 32 + __builtin_ctz(bits);
      if (start < column && (winding += take_cell(row, start)) != 0) {
        paint_span(with, start, column, winding);
      }
      winding += take_cell(row, column);
      paint_pixel(with, column, winding);
      start = column + 1;
    }
  }
  winding += take_cell(row, start);
  if (winding != 0 && start < row.width) {
    paint_span(with, start, row.width, winding);
  }
}

static inline brush brush_for(const lm_band *band, const lm_shape *shape) {
  return (brush){
      .band = band,
      .shape = shape,
      .is_solid = shape->paint.fill == LM_FILL_SOLID,
      .opacity = shape->paint.opacity,
      .spread_color = lm_spread(shape->paint.color),
      .pixel = lm_swap_bytes(shape->paint.color),
  };
}

void lm_coverage_paint(lm_coverage *coverage, const lm_shape *shape) {
  const lm_band *band = &coverage->band;
  int width = coverage->width;
  // An edge also touches the cell after the last that it crosses.
  int first_word = lm_max(shape->bounds.left - band->rect.left, 0) / 32;
  int end_word = lm_min(shape->bounds.right - band->rect.left, width - 1) / 32 + 1;
  brush with = brush_for(band, shape);
  for (int row = coverage->first_row; row < coverage->end_row; row++) {
    with.row_pixels = band->pixels + row * width;
    with.y = band->rect.top + row;
    paint_row(&with, row_of(coverage, row), first_word, end_word);
  }
  coverage->first_row = LM_BAND_MAX_ROWS;
  coverage->end_row = 0;
}

void lm_coverage_paint_across(const lm_coverage *coverage, const lm_shape *shape, int top,
                              int bottom) {
  const lm_band *band = &coverage->band;
  brush with = brush_for(band, shape);
  int end_y = lm_min(bottom - coverage->origin.y, coverage->size.y);
  for (int y = lm_max(top - coverage->origin.y, 0); y < end_y;) {
    int next_y = lm_min((y | (LM_FINE - 1)) + 1, end_y);
    with.row_pixels = band->pixels + (y >> LM_FINE_SHIFT) * coverage->width;
    with.y = band->rect.top + (y >> LM_FINE_SHIFT);
    paint_span(&with, 0, coverage->width, next_y - y);
    y = next_y;
  }
}

// Lengthens the last run if it is alike. Gives the new count.
static inline int add_run(lm_run *runs, int count, int end, uint32_t opacity) {
  count += count == 0 || lm_run_opacity(runs[count - 1]) != opacity;
  runs[count - 1] = (lm_run)((uint32_t)end * LM_RUN_OPACITIES + opacity);
  return count;
}

int lm_coverage_take_runs(lm_coverage *coverage, int row, uint32_t opacity, lm_run *runs) {
  cell_row cells = row_of(coverage, row);
  int count = 0;
  int winding = 0;
  int start = 0;
  for (int word = 0; word * 32 < cells.width; word++) {
    for (uint32_t bits = cells.touched[word]; bits != 0; bits &= bits - 1) {
      int column = word * 32 + __builtin_ctz(bits);
      if (start < column) {
        winding += take_cell(cells, start);
        count = add_run(runs, count, column, opacity_at(opacity, winding));
      }
      winding += take_cell(cells, column);
      start = column + 1;
      count = add_run(runs, count, start, opacity_at(opacity, winding));
    }
    cells.touched[word] = 0;
  }
  winding += take_cell(cells, start);
  if (winding != 0 && start < cells.width) {
    count = add_run(runs, count, cells.width, opacity_at(opacity, winding));
  }
  return count;
}
