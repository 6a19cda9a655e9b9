#include "gfx/raster.h"

#include "base/maths.h"
#include "gfx/image.h"

#include <stdlib.h>

enum {
  FINE_PER_SUBPIXEL = LM_FINE / LM_SUBPIXELS,
  QUARTER_TURN = LM_FULL_TURN / 4,
  HALF_TURN = LM_FULL_TURN / 2,
};

static lm_fine_point fine_point(int x, int y) {
  return (lm_fine_point){x * FINE_PER_SUBPIXEL, y * FINE_PER_SUBPIXEL};
}

// True if the band lies in the hole of the ring, as the numbers inside a gauge do.
static bool encloses_band(const lm_arc *arc, lm_rect band) {
  int x = arc->center.x / LM_SUBPIXELS;
  int y = arc->center.y / LM_SUBPIXELS;
  int reach_x = lm_max(abs(band.left - x), abs(band.right - x));
  int reach_y = lm_max(abs(band.top - y), abs(band.bottom - y));
  const int rounding_px = 4;
  int hole = arc->inner / LM_SUBPIXELS - rounding_px;
  return hole > 0 && reach_x * reach_x + reach_y * reach_y < hole * hole;
}

// Half a circle across the ring at `angle`, clockwise from `start`.
static void trace_round_end(lm_pen *pen, const lm_arc *arc, int angle, int start) {
  lm_fine_point center = fine_point(arc->center.x, arc->center.y);
  int radius = (arc->outer - arc->inner) * FINE_PER_SUBPIXEL / 2;
  int distance = arc->inner * FINE_PER_SUBPIXEL + radius;
  lm_fine_point middle = lm_fine_offset(center, lm_pen_direction(pen, angle), distance);
  lm_pen_arc(pen, middle, radius, start, start + HALF_TURN);
}

static void trace_arc(lm_pen *pen, const lm_arc *arc) {
  lm_fine_point center = fine_point(arc->center.x, arc->center.y);
  lm_pen_arc(pen, center, arc->outer * FINE_PER_SUBPIXEL, arc->from, arc->to);
  if (arc->has_round_ends) {
    trace_round_end(pen, arc, arc->to, arc->to);
  }
  lm_pen_arc(pen, center, arc->inner * FINE_PER_SUBPIXEL, arc->to, arc->from);
  if (arc->has_round_ends) {
    trace_round_end(pen, arc, arc->from, arc->from + HALF_TURN);
  }
  lm_pen_close(pen);
}

static bool reaches_band(const lm_pen *pen, lm_fine_point from, lm_fine_point to, int margin) {
  lm_fine_point origin = pen->coverage.origin;
  lm_fine_point size = pen->coverage.size;
  return lm_max(from.y, to.y) + margin >= origin.y &&
         lm_min(from.y, to.y) - margin <= origin.y + size.y &&
         lm_max(from.x, to.x) + margin >= origin.x &&
         lm_min(from.x, to.x) - margin <= origin.x + size.x;
}

// A clockwise rectangle along a line whose direction is `way`.
static void trace_strip(lm_pen *pen, lm_fine_point from, lm_fine_point to, lm_direction way,
                        int half_width) {
  lm_direction leftward = {way.y, -way.x};
  lm_pen_line(pen, lm_fine_offset(from, leftward, half_width));
  lm_pen_line(pen, lm_fine_offset(to, leftward, half_width));
  lm_pen_line(pen, lm_fine_offset(to, leftward, -half_width));
  lm_pen_line(pen, lm_fine_offset(from, leftward, -half_width));
  lm_pen_close(pen);
}

static void trace_ticks(lm_pen *pen, const lm_arc *arc) {
  lm_fine_point center = fine_point(arc->center.x, arc->center.y);
  int half_width = arc->tick_width * FINE_PER_SUBPIXEL / 2;
  for (int i = 0; i < arc->tick_count; i++) {
    int angle = arc->from + (arc->to - arc->from) * i / (arc->tick_count - 1);
    lm_direction way = lm_pen_direction(pen, angle);
    lm_fine_point inner = lm_fine_offset(center, way, arc->inner * FINE_PER_SUBPIXEL);
    lm_fine_point outer = lm_fine_offset(center, way, arc->outer * FINE_PER_SUBPIXEL);
    if (reaches_band(pen, inner, outer, half_width)) {
      trace_strip(pen, inner, outer, way, half_width);
    }
  }
}

// The outline `inset` within a box. The inner one of a border runs anticlockwise, as a hole.
static void trace_box_outline(lm_pen *pen, const lm_box *box, int inset) {
  int radius = lm_max(box->radius - inset, 0);
  int margin = inset + radius;
  const lm_fine_point centers[] = {
      fine_point(box->right - margin, box->top + margin),
      fine_point(box->right - margin, box->bottom - margin),
      fine_point(box->left + margin, box->bottom - margin),
      fine_point(box->left + margin, box->top + margin),
  };
  for (int i = 0; i < 4; i++) {
    int corner = inset == 0 ? i : 3 - i;
    int from = (inset == 0 ? corner : corner + 1) * QUARTER_TURN;
    int to = (inset == 0 ? corner + 1 : corner) * QUARTER_TURN;
    lm_pen_arc(pen, centers[corner], radius * FINE_PER_SUBPIXEL, from, to);
  }
  lm_pen_close(pen);
}

static void trace_box(lm_pen *pen, const lm_box *box) {
  trace_box_outline(pen, box, 0);
  if (box->border > 0) {
    trace_box_outline(pen, box, box->border);
  }
}

// True if the band has none of its sides or corners, as is so of a bar's track under the tip.
static bool spans_band(const lm_box *box, lm_rect band) {
  return box->border == 0 && box->left + box->radius <= band.left * LM_SUBPIXELS &&
         box->right - box->radius >= band.right * LM_SUBPIXELS;
}

static void trace_polygon(lm_pen *pen, const lm_point *points, int count) {
  for (int i = 0; i < count; i++) {
    lm_pen_line(pen, fine_point(points[i].x, points[i].y));
  }
  lm_pen_close(pen);
}

static void trace_stroke(lm_pen *pen, const lm_point *points, int count, int half_width) {
  for (int i = 0; i < count; i++) {
    lm_fine_point to = fine_point(points[i].x, points[i].y);
    if (reaches_band(pen, to, to, half_width)) {
      lm_pen_arc(pen, to, half_width, 0, LM_FULL_TURN);
      lm_pen_close(pen);
    }
    lm_fine_point from = i > 0 ? fine_point(points[i - 1].x, points[i - 1].y) : to;
    lm_direction way = {(float)(to.x - from.x), (float)(to.y - from.y)};
    if ((way.x != 0 || way.y != 0) && reaches_band(pen, from, to, half_width)) {
      float per_length = 1 / lm_sqrtf(way.x * way.x + way.y * way.y);
      way = (lm_direction){way.x * per_length, way.y * per_length};
      trace_strip(pen, from, to, way, half_width);
    }
  }
}

static inline lm_fine_point place_point(lm_fine_point origin, lm_outline_point point, float scale) {
  return (lm_fine_point){origin.x + (int)(point.x * scale), origin.y + (int)(point.y * scale)};
}

static void trace_glyph(void *context, const lm_placed_glyph *placed) {
  lm_pen *pen = context;
  const lm_glyph *glyph = &lm_font_glyphs(placed->font)[placed->index];
  const lm_outline_point *points = &lm_font_points(placed->font)[glyph->first_point];
  lm_fine_point origin = fine_point(placed->origin.x, placed->origin.y);
  float scale = placed->size * ((float)FINE_PER_SUBPIXEL / LM_FONT_UNITS_PER_EM);
  for (int i = 0; i < glyph->point_count; i++) {
    lm_fine_point point = place_point(origin, points[i], scale);
    if (points[i].verb == LM_OUTLINE_CONTROL) {
      i++;
      lm_pen_curve(pen, point, place_point(origin, points[i], scale));
      continue;
    }
    if (points[i].verb == LM_OUTLINE_MOVE) {
      lm_pen_close(pen);
    }
    lm_pen_line(pen, point);
  }
  lm_pen_close(pen);
}

static void draw_shape(lm_pen *pen, lm_stencils *stencils, const lm_scene *scene,
                       const lm_shape *shape) {
  const lm_path *path = &shape->path;
  switch ((lm_shape_kind)shape->kind) {
    case LM_SHAPE_ARC:
      if (!encloses_band(&shape->arc, pen->coverage.band.rect)) {
        trace_arc(pen, &shape->arc);
      }
      break;
    case LM_SHAPE_TICKS:
      if (!encloses_band(&shape->arc, pen->coverage.band.rect)) {
        trace_ticks(pen, &shape->arc);
      }
      break;
    case LM_SHAPE_BOX:
      if (spans_band(&shape->box, pen->coverage.band.rect)) {
        lm_coverage_paint_across(&pen->coverage, shape, shape->box.top * FINE_PER_SUBPIXEL,
                                 shape->box.bottom * FINE_PER_SUBPIXEL);
        return;
      }
      trace_box(pen, &shape->box);
      break;
    case LM_SHAPE_POLYGON:
      trace_polygon(pen, &scene->points[path->first_point], path->point_count);
      break;
    case LM_SHAPE_STROKE:
      trace_stroke(pen, &scene->points[path->first_point], path->point_count,
                   path->half_width * FINE_PER_SUBPIXEL);
      break;
    case LM_SHAPE_GLYPH:
      if (stencils != NULL &&
          lm_stencils_paint(stencils, &pen->coverage, shape, (lm_tracer){pen, trace_glyph})) {
        return;
      }
      trace_glyph(pen, &shape->glyph);
      break;
    case LM_SHAPE_IMAGE:
      lm_image_paint(&pen->coverage.band, shape);
      return;
  }
  lm_coverage_paint(&pen->coverage, shape);
}

void lm_raster_draw_band(lm_pen *pen, lm_stencils *stencils, const lm_scene *scene, lm_band band) {
  lm_band_clear(&band, scene->background);
  lm_coverage_begin(&pen->coverage, band);
  for (int i = 0; i < scene->used.shapes; i++) {
    if (lm_rect_overlaps(scene->shapes[i].bounds, band.rect)) {
      draw_shape(pen, stencils, scene, &scene->shapes[i]);
    }
  }
}
