// Shapes are paired up in their order. Outside the shapes that found no partner, every pixel gets
// the same shapes in the same order, and so the same colour. A bar or arc that only grew or shrank
// is paired too, and damages just the stretch between its two tips.
#include "gfx/compare.h"

#include "gfx/pen.h"

#include <stdlib.h>
#include <string.h>

enum {
  LOOKAHEAD = 24, // Shapes that may vanish in a row before the pairing loses its place.
  ARC_PIECE = 15 * LM_SUBDEGREES,
  SMALL_RING = 16 * LM_SUBPIXELS, // The pieces of one would only be joined again.
  STROKE_PIECE = 32 * LM_SUBPIXELS,
  MAX_STROKE_PIECES = 16,
};

static bool has_points(const lm_shape *shape) {
  return shape->kind == LM_SHAPE_POLYGON || shape->kind == LM_SHAPE_STROKE;
}

static bool looks_alike(const lm_shape *a, const lm_shape *b) {
  return a->kind == b->kind && a->paint.color == b->paint.color &&
         a->paint.end_color == b->paint.end_color && a->paint.fill == b->paint.fill &&
         a->paint.opacity == b->paint.opacity;
}

// The chip's memcmp costs twice as much, for so few bytes.
static bool has_same_words(const lm_shape *a, const lm_shape *b) {
  typedef uint32_t __attribute__((may_alias)) word;
  uint32_t differences = 0;
#pragma GCC unroll 16
  for (size_t i = 0; i < sizeof *a / sizeof(word); i++) {
    differences |= ((const word *)a)[i] ^ ((const word *)b)[i];
  }
  return differences == 0;
}

static bool is_same(const lm_scene *before, const lm_shape *old, const lm_scene *after,
                    const lm_shape *new) {
  if (old->bounds.left != new->bounds.left) {
    return false;
  }
  if (!has_points(new)) {
    return has_same_words(old, new);
  }
  return looks_alike(old, new) && old->path.point_count == new->path.point_count &&
         old->path.half_width == new->path.half_width &&
         memcmp(&before->points[old->path.first_point], &after->points[new->path.first_point],
                new->path.point_count * sizeof(lm_point)) == 0;
}

static bool is_stretched_arc(const lm_arc *old, const lm_arc *new) {
  return old->center.x == new->center.x && old->center.y == new->center.y &&
         old->inner == new->inner && old->outer == new->outer &&
         old->has_round_ends == new->has_round_ends &&
         (old->from == new->from || old->to == new->to);
}

static bool is_stretched_box(const lm_box *old, const lm_box *new) {
  int moved_sides = (old->left != new->left) + (old->top != new->top) + (old->right != new->right) +
                    (old->bottom != new->bottom);
  return moved_sides == 1 && old->radius == new->radius && old->border == 0 && new->border == 0;
}

static bool is_stretched(const lm_shape *old, const lm_shape *new) {
  // A gradient spans the bounds, so all of it moves with them.
  if (!looks_alike(old, new) || new->paint.fill != LM_FILL_SOLID) {
    return false;
  }
  return (new->kind == LM_SHAPE_ARC && is_stretched_arc(&old->arc, &new->arc)) ||
         (new->kind == LM_SHAPE_BOX && is_stretched_box(&old->box, &new->box));
}

// Follows the ring in pieces: the bounds of a long arc are mostly its hole.
static void damage_sector(lm_damage *damage, const lm_arc *arc, int from, int to) {
  // The chords of a large ring cut inside it, by up to a pixel.
  int margin = lm_arc_margin(arc) + LM_SUBPIXELS;
  do {
    int end = lm_min(from + ARC_PIECE, to);
    lm_damage_add(damage, lm_arc_bounds(arc, from, end, margin));
    from = end;
  } while (from < to);
}

static void damage_arc_tip(lm_damage *damage, const lm_arc *old, const lm_arc *new) {
  bool moved_end = old->from == new->from;
  int low = moved_end ? lm_min(old->to, new->to) : lm_min(old->from, new->from);
  int high = moved_end ? lm_max(old->to, new->to) : lm_max(old->from, new->from);
  // The last edge of the shorter arc changes too, back to the corner before its tip.
  int step = lm_pen_arc_step(new->inner * (LM_FINE / LM_SUBPIXELS));
  if (moved_end) {
    low = lm_max(low - step, new->from);
  } else {
    high = lm_min(high + step, new->to);
  }
  damage_sector(damage, new, low, high);
}

static void damage_box_tip(lm_damage *damage, const lm_box *old, const lm_box *new) {
  int left = lm_min(old->left, new->left);
  int top = lm_min(old->top, new->top);
  int right = lm_max(old->right, new->right);
  int bottom = lm_max(old->bottom, new->bottom);
  if (old->left != new->left) {
    right = lm_max(old->left, new->left) + new->radius;
  } else if (old->right != new->right) {
    left = lm_min(old->right, new->right) - new->radius;
  } else if (old->top != new->top) {
    bottom = lm_max(old->top, new->top) + new->radius;
  } else {
    top = lm_min(old->bottom, new->bottom) - new->radius;
  }
  lm_damage_add(damage, lm_pixels_covering(left, top, right, bottom));
}

// Follows a line in pieces: the bounds of a slanted one are mostly empty.
static void damage_segment(lm_damage *damage, lm_point from, lm_point to, int half_width) {
  int across = to.x - from.x;
  int down = to.y - from.y;
  int pieces = lm_min(lm_min(abs(across), abs(down)) / STROKE_PIECE + 1, MAX_STROKE_PIECES);
  int margin = half_width + 1;
  for (int i = 0; i < pieces; i++) {
    int x0 = from.x + across * i / pieces;
    int y0 = from.y + down * i / pieces;
    int x1 = from.x + across * (i + 1) / pieces;
    int y1 = from.y + down * (i + 1) / pieces;
    lm_damage_add(damage, lm_pixels_covering(lm_min(x0, x1) - margin, lm_min(y0, y1) - margin,
                                             lm_max(x0, x1) + margin, lm_max(y0, y1) + margin));
  }
}

static void damage_shape(lm_damage *damage, const lm_scene *scene, const lm_shape *shape) {
  bool is_ring = shape->kind == LM_SHAPE_ARC || shape->kind == LM_SHAPE_TICKS;
  if (is_ring && shape->arc.outer > SMALL_RING) {
    damage_sector(damage, &shape->arc, shape->arc.from, shape->arc.to);
  } else if (shape->kind == LM_SHAPE_STROKE && shape->path.point_count == 2) {
    const lm_point *ends = &scene->points[shape->path.first_point];
    damage_segment(damage, ends[0], ends[1], shape->path.half_width);
  } else {
    lm_damage_add(damage, shape->bounds);
  }
}

// Looks from `start` on for the same shape, or else for one that it is a stretch of.
static int find_partner(const lm_scene *before, int start, const lm_scene *after,
                        const lm_shape *shape, bool *is_exact) {
  int end = lm_min(start + LOOKAHEAD, before->used.shapes);
  *is_exact = true;
  for (int i = start; i < end; i++) {
    if (is_same(before, &before->shapes[i], after, shape)) {
      return i;
    }
  }
  *is_exact = false;
  for (int i = start; i < end; i++) {
    if (is_stretched(&before->shapes[i], shape)) {
      return i;
    }
  }
  return -1;
}

void lm_compare_scenes(const lm_scene *before, const lm_scene *after, lm_damage *damage) {
  if (before->background != after->background) {
    lm_damage_add(damage, damage->screen);
    return;
  }
  int unpaired = 0;
  for (int i = 0; i < after->used.shapes; i++) {
    const lm_shape *shape = &after->shapes[i];
    bool is_exact;
    int partner = find_partner(before, unpaired, after, shape, &is_exact);
    if (partner < 0) {
      damage_shape(damage, after, shape);
      continue;
    }
    while (unpaired < partner) {
      damage_shape(damage, before, &before->shapes[unpaired++]);
    }
    const lm_shape *old = &before->shapes[unpaired++];
    if (!is_exact && shape->kind == LM_SHAPE_ARC) {
      damage_arc_tip(damage, &old->arc, &shape->arc);
    } else if (!is_exact) {
      damage_box_tip(damage, &old->box, &shape->box);
    }
  }
  while (unpaired < before->used.shapes) {
    damage_shape(damage, before, &before->shapes[unpaired++]);
  }
}
