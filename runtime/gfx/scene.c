#include "gfx/scene.h"

#include "base/maths.h"
#include "gfx/image.h"

#include <math.h>
#include <string.h>

static const float LARGEST_PX = 2000;
static const float LARGEST_SCALE = 8;
static const float LARGEST_DEG = 1e6f;

static int round_to_int(float value) {
  return (int)(value < 0 ? value - 0.5f : value + 0.5f);
}

static int16_t to_subpixels(float px) {
  return (int16_t)round_to_int(lm_clampf(px, -LARGEST_PX, LARGEST_PX) * LM_SUBPIXELS);
}

static int to_subdegrees(float deg) {
  return round_to_int(lm_clampf(deg, -LARGEST_DEG, LARGEST_DEG) * LM_SUBDEGREES);
}

static lm_point to_point(const lm_scene *scene, float x, float y) {
  float middle = (float)scene->diameter * 0.5f;
  return (lm_point){to_subpixels(middle + x), to_subpixels(middle + y)};
}

static bool is_number(lm_scene *scene, float value) {
  scene->flaws.has_nan |= isnan(value) != 0;
  return !isnan(value);
}

static bool is_size(lm_scene *scene, float value) {
  return is_number(scene, value) && value > 0;
}

static bool is_position(lm_scene *scene, lm_position position) {
  return is_number(scene, position.x) && is_number(scene, position.y);
}

// Gives the new shape, cleared to its last padding byte, or NULL if it is not to be drawn.
static lm_shape *add_shape(lm_scene *scene, lm_shape_kind kind, lm_rect bounds, lm_paint paint) {
  lm_rect screen = lm_rect_of(0, 0, scene->diameter, scene->diameter);
  if (scene->used.shapes >= scene->shape_limit || paint.opacity == 0 ||
      !lm_rect_overlaps(bounds, screen)) {
    return NULL;
  }
  lm_shape *shape = &scene->shapes[scene->used.shapes++];
  memset(shape, 0, sizeof *shape);
  shape->kind = (uint16_t)kind;
  shape->bounds = bounds;
  shape->paint = paint;
  return shape;
}

void lm_scene_begin(lm_scene *scene, int diameter, lm_color background) {
  scene->diameter = (int16_t)diameter;
  scene->background = background;
  scene->shape_limit = LM_LIMIT_SHAPES;
  scene->used = (lm_scene_usage){0};
  scene->spare_fonts = (lm_font_list){0};
}

void lm_scene_open_reserve(lm_scene *scene) {
  scene->shape_limit = LM_SCENE_SHAPES;
}

static bool to_arc(lm_scene *scene, lm_sweep sweep, lm_arc *arc) {
  if (!is_position(scene, sweep.center) || !is_size(scene, sweep.radius) ||
      !is_size(scene, sweep.width) || !is_number(scene, sweep.from_deg) ||
      !is_number(scene, sweep.to_deg)) {
    return false;
  }
  int one_end = to_subdegrees(sweep.from_deg);
  int other_end = to_subdegrees(sweep.to_deg);
  int start = lm_min(one_end, other_end);
  int span = lm_min(lm_max(one_end, other_end) - start, LM_FULL_TURN);
  int from = (start % LM_FULL_TURN + LM_FULL_TURN) % LM_FULL_TURN;
  int16_t outer = to_subpixels(sweep.radius);
  *arc = (lm_arc){
      .center = to_point(scene, sweep.center.x, sweep.center.y),
      .inner = (int16_t)lm_max(outer - to_subpixels(sweep.width), 0),
      .outer = outer,
      .from = (int16_t)from,
      .to = (int16_t)(from + span),
  };
  return true;
}

static void add_ring_part(lm_scene *scene, lm_shape_kind kind, const lm_arc *arc, lm_paint paint) {
  lm_rect bounds = lm_arc_bounds(arc, arc->from, arc->to, lm_arc_margin(arc));
  lm_shape *shape = add_shape(scene, kind, bounds, paint);
  if (shape != NULL) {
    shape->arc = *arc;
  }
}

void lm_scene_add_arc(lm_scene *scene, lm_sweep sweep, bool has_round_ends, lm_paint paint) {
  lm_arc arc;
  if (to_arc(scene, sweep, &arc) && (has_round_ends || arc.from != arc.to)) {
    arc.has_round_ends = has_round_ends && arc.to - arc.from < LM_FULL_TURN;
    add_ring_part(scene, LM_SHAPE_ARC, &arc, paint);
  }
}

void lm_scene_add_ticks(lm_scene *scene, lm_sweep sweep, int count, float width, lm_paint paint) {
  lm_arc arc;
  if (count >= 2 && width > 0 && to_arc(scene, sweep, &arc)) {
    arc.tick_count = (uint8_t)lm_min(count, UINT8_MAX);
    arc.tick_width = (uint8_t)lm_min(to_subpixels(width), UINT8_MAX);
    add_ring_part(scene, LM_SHAPE_TICKS, &arc, paint);
  }
}

void lm_scene_add_box(lm_scene *scene, lm_frame frame, float radius, float border, lm_paint paint) {
  if (!is_position(scene, frame.center) || !is_size(scene, frame.width) ||
      !is_size(scene, frame.height) || !is_number(scene, radius) || !is_number(scene, border)) {
    return;
  }
  float half_width = lm_clampf(frame.width * 0.5f, 0, LARGEST_PX);
  float half_height = lm_clampf(frame.height * 0.5f, 0, LARGEST_PX);
  lm_point start = to_point(scene, frame.center.x - half_width, frame.center.y - half_height);
  lm_point end = to_point(scene, frame.center.x + half_width, frame.center.y + half_height);
  int half_side = lm_min(end.x - start.x, end.y - start.y) / 2;
  int inset = lm_max(to_subpixels(border), 0);

  lm_rect bounds = lm_pixels_covering(start.x, start.y, end.x, end.y);
  lm_shape *shape = add_shape(scene, LM_SHAPE_BOX, bounds, paint);
  if (shape != NULL) {
    shape->box = (lm_box){
        .left = start.x,
        .top = start.y,
        .right = end.x,
        .bottom = end.y,
        .radius = (int16_t)lm_min(lm_max(to_subpixels(radius), 0), half_side),
        .border = (int16_t)(inset < half_side ? inset : 0),
    };
  }
}

static lm_position placed(lm_position point, lm_position origin, float sine, float cosine) {
  // Without a turn, an infinite point must not become NaN by a product with zero.
  if (sine == 0 && cosine > 0) {
    return (lm_position){origin.x + point.x, origin.y + point.y};
  }
  return (lm_position){origin.x + point.x * cosine - point.y * sine,
                       origin.y + point.x * sine + point.y * cosine};
}

static void add_path(lm_scene *scene, lm_shape_kind kind, lm_figure figure, int16_t half_width,
                     lm_paint paint) {
  size_t count = figure.count;
  if (count < 2 || count > (size_t)(LM_LIMIT_POINTS - scene->used.points) ||
      !is_number(scene, figure.turn_deg)) {
    return;
  }
  float turn_rad =
      (float)(to_subdegrees(figure.turn_deg) % LM_FULL_TURN) * (LM_RAD_PER_DEG / LM_SUBDEGREES);
  float sine = lm_sinf(turn_rad);
  float cosine = lm_cosf(turn_rad);
  lm_point *points = &scene->points[scene->used.points];
  lm_rect bounds = {0};
  for (size_t i = 0; i < count; i++) {
    lm_position position = placed(figure.points[i], figure.origin, sine, cosine);
    if (!is_position(scene, position)) {
      return;
    }
    lm_point point = to_point(scene, position.x, position.y);
    lm_rect around = lm_pixels_covering(point.x - half_width, point.y - half_width,
                                        point.x + half_width, point.y + half_width);
    bounds = i == 0 ? around : lm_rect_union(bounds, around);
    points[i] = point;
  }
  lm_shape *shape = add_shape(scene, kind, bounds, paint);
  if (shape != NULL) {
    shape->path = (lm_path){scene->used.points, (uint16_t)count, half_width};
    scene->used.points += (uint16_t)count;
  }
}

void lm_scene_add_polygon(lm_scene *scene, lm_figure figure, lm_paint paint) {
  add_path(scene, LM_SHAPE_POLYGON, figure, 0, paint);
}

void lm_scene_add_stroke(lm_scene *scene, lm_figure figure, float width, lm_paint paint) {
  if (is_size(scene, width)) {
    add_path(scene, LM_SHAPE_STROKE, figure, to_subpixels(width * 0.5f), paint);
  }
}

void lm_scene_add_glyph(lm_scene *scene, const lm_font *font, const lm_glyph *glyph,
                        lm_position origin, float size, lm_paint paint) {
  if (glyph->point_count == 0 || !is_position(scene, origin) || !is_size(scene, size)) {
    return;
  }
  lm_point at = to_point(scene, origin.x, origin.y);
  // A baseline between two rows would blur every horizontal stem.
  at.y = (int16_t)((at.y + LM_SUBPIXELS / 2) & ~(LM_SUBPIXELS - 1));
  int16_t em = to_subpixels(size);
  lm_rect bounds = lm_pixels_covering(at.x + glyph->left * em / LM_FONT_UNITS_PER_EM - 1,
                                      at.y + glyph->top * em / LM_FONT_UNITS_PER_EM - 1,
                                      at.x + glyph->right * em / LM_FONT_UNITS_PER_EM + 1,
                                      at.y + glyph->bottom * em / LM_FONT_UNITS_PER_EM + 1);
  lm_shape *shape = add_shape(scene, LM_SHAPE_GLYPH, bounds, paint);
  if (shape != NULL) {
    uint16_t index = (uint16_t)(glyph - lm_font_glyphs(font));
    shape->glyph = (lm_placed_glyph){at, em, index, font};
  }
}

void lm_scene_add_image(lm_scene *scene, lm_picture picture, bool is_tinted, lm_paint paint) {
  if (!is_position(scene, picture.center) || !is_number(scene, picture.turn_deg) ||
      !is_size(scene, picture.scale)) {
    return;
  }
  float scale = lm_clampf(picture.scale, 1 / LARGEST_SCALE, LARGEST_SCALE);
  lm_placed_image placed;
  memset(&placed, 0, sizeof placed);
  placed.image = picture.image;
  placed.center = to_point(scene, picture.center.x, picture.center.y);
  placed.turn = (int16_t)(to_subdegrees(picture.turn_deg) % LM_FULL_TURN);
  placed.scale = (uint16_t)round_to_int(scale * LM_IMAGE_SCALE_ONE);
  placed.is_tinted = is_tinted;
  lm_shape *shape = add_shape(scene, LM_SHAPE_IMAGE, lm_image_bounds(&placed), paint);
  if (shape != NULL) {
    memcpy(&shape->image, &placed, sizeof placed);
  }
}

static void copy_range(void *items, const void *others, size_t item_bytes, size_t start,
                       size_t end) {
  if (end > start) {
    memcpy((char *)items + start * item_bytes, (const char *)others + start * item_bytes,
           (end - start) * item_bytes);
  }
}

void lm_scene_copy_up_to(lm_scene *scene, const lm_scene *other, lm_scene_usage end) {
  lm_scene_usage start = scene->used;
  copy_range(scene->shapes, other->shapes, sizeof(lm_shape), start.shapes, end.shapes);
  copy_range(scene->points, other->points, sizeof(lm_point), start.points, end.points);
  copy_range(scene->texts, other->texts, 1, start.text_bytes, end.text_bytes);
  scene->used = end;
}

void lm_scene_note_text(lm_scene *scene, const char *text) {
  size_t size = strlen(text) + 1;
  // The texts have a reserve in proportion to that of the shapes.
  size_t limit = (size_t)scene->shape_limit * (LM_SCENE_TEXT_BYTES / LM_SCENE_SHAPES);
  if (size > 1 && scene->used.text_bytes + size <= limit) {
    memcpy(&scene->texts[scene->used.text_bytes], text, size);
    scene->used.text_bytes += (uint16_t)size;
  }
}
