// One frame, as a list of shapes from the back to the front.
//
// Positions here are in pixels from the centre of the screen, y downwards; angles are in degrees,
// clockwise from twelve o'clock. Any float is safe to pass: a shape with a NaN in it is left out,
// and huge values are clamped. Shapes that no longer fit in the list are left out too.
#pragma once

#include "gfx/shape.h"

#include <stddef.h>

enum {
  LM_SCENE_RESERVED_SHAPES = 96, // For the runtime's notices, which no plugin may crowd out.
  LM_SCENE_SHAPES = LM_LIMIT_SHAPES + LM_SCENE_RESERVED_SHAPES,
  LM_SCENE_TEXT_BYTES = 2 * LM_SCENE_SHAPES,
};

// How much of a scene is in use. Assigning an earlier value takes back what was added since.
typedef struct {
  uint16_t shapes, points, text_bytes;
} lm_scene_usage;

static inline bool lm_scene_usage_equals(lm_scene_usage a, lm_scene_usage b) {
  return a.shapes == b.shapes && a.points == b.points && a.text_bytes == b.text_bytes;
}

// What could not be drawn as it was asked for.
typedef struct {
  bool has_nan;
  char missing_letter[5]; // The latest that its font lacks, in UTF-8.
} lm_scene_flaws;

typedef struct {
  uint32_t serial; // The renderer counts its scenes from 1. At 60 a second, it lasts two years.
  int16_t diameter;
  lm_color background;
  uint16_t shape_limit;
  lm_scene_usage used;
  lm_scene_flaws flaws;     // Since whoever draws last cleared them.
  lm_font_list spare_fonts; // For letters that a text's own font lacks. At first there are none.
  lm_shape shapes[LM_SCENE_SHAPES];
  lm_point points[LM_LIMIT_POINTS];
  char texts[LM_SCENE_TEXT_BYTES]; // What the glyphs say: strings in a row, each terminated.
} lm_scene;

typedef struct {
  float x, y;
} lm_position;

// A part of a ring. `radius` is its outer edge, and `from_deg` may be the larger angle.
typedef struct {
  lm_position center;
  float radius, width;
  float from_deg, to_deg;
} lm_sweep;

typedef struct {
  lm_position center;
  float width, height;
} lm_frame;

// Points around an origin, about which they are turned clockwise.
typedef struct {
  const lm_position *points;
  size_t count;
  lm_position origin;
  float turn_deg;
} lm_figure;

// An image, turned clockwise and scaled about its centre. It must outlast the scene.
typedef struct {
  const lm_image *image;
  lm_position center;
  float turn_deg, scale;
} lm_picture;

void lm_scene_begin(lm_scene *scene, int diameter, lm_color background);

// Lets the shapes that follow use the reserve.
void lm_scene_open_reserve(lm_scene *scene);

void lm_scene_add_arc(lm_scene *scene, lm_sweep sweep, bool has_round_ends, lm_paint paint);
void lm_scene_add_ticks(lm_scene *scene, lm_sweep sweep, int count, float width, lm_paint paint);
void lm_scene_add_box(lm_scene *scene, lm_frame frame, float radius, float border, lm_paint paint);
void lm_scene_add_polygon(lm_scene *scene, lm_figure figure, lm_paint paint);
void lm_scene_add_stroke(lm_scene *scene, lm_figure figure, float width, lm_paint paint);
void lm_scene_add_glyph(lm_scene *scene, const lm_font *font, const lm_glyph *glyph,
                        lm_position origin, float size, lm_paint paint);
void lm_scene_add_image(lm_scene *scene, lm_picture picture, bool is_tinted, lm_paint paint);

// Adds what the other scene has from this one's usage up to `end`.
void lm_scene_copy_up_to(lm_scene *scene, const lm_scene *other, lm_scene_usage end);

// Records what the latest glyphs say.
void lm_scene_note_text(lm_scene *scene, const char *text);
