// Drawing.
#include "base/maths.h"
#include "base/text.h"
#include "generated/api.h"

#include <string.h>

static const float BEZEL_GAP_PX = 6;

float lm_call_bezel_radius(const lm_call *call) {
  return (float)call->runtime->board->panel.diameter / 2 - BEZEL_GAP_PX;
}

int32_t lm_take_tint(lm_call *call) {
  const char *name = lm_take_text(call, NULL);
  lm_color color = 0;
  if (name != NULL && !lm_theme_resolve(&call->runtime->theme, name, &color)) {
    lm_call_fail(call, "\"", name, "\" is neither a theme role nor a colour like \"#ff8800\".");
  }
  return name != NULL ? color : -1;
}

lm_color lm_take_color(lm_call *call, lm_color fallback) {
  int32_t color = lm_take_tint(call);
  return color >= 0 ? (lm_color)color : fallback;
}

uint8_t lm_take_opacity(lm_call *call) {
  return (uint8_t)(lm_clampf(lm_take_float(call, 1), 0, 1) * LM_OPAQUE + 0.5f);
}

// A weight of the built-in typeface, or the name of one of the plugin's own fonts.
const lm_font *lm_take_font(lm_call *call) {
  static const char *const WEIGHTS[] = LM_WEIGHT_NAMES;
  const char *name = lm_take_text(call, NULL);
  int weight = name == NULL ? LM_WEIGHT_BOLD : lm_text_index(name, WEIGHTS, LM_WEIGHT_COUNT);
  if (weight >= 0) {
    return lm_fonts[weight];
  }
  lm_bundle_font record;
  for (lm_bundle rest = call->plugin->assets; lm_bundle_next_font(&rest, &record);) {
    if (strcmp(record.owner, call->plugin->id) == 0 && strcmp(record.name, name) == 0) {
      return record.font;
    }
  }
  lm_call_fail(call, "\"", name, "\" is neither a weight nor one of the plugin's fonts.");
  return NULL;
}

const lm_image *lm_take_image(lm_call *call) {
  const char *name = lm_take_text(call, "");
  const lm_image *image = lm_images_find(&call->plugin->images, name);
  if (image == NULL) {
    lm_call_fail(call, "The plugin has no image \"", name, "\".");
  }
  return image;
}

static lm_scene *scene(const lm_call *call) {
  return call->runtime->stage.drawing;
}

static lm_paint paint_of(lm_shading shading) {
  if (shading.gradient_to >= 0) {
    shading.paint.end_color = (lm_color)shading.gradient_to;
    shading.paint.fill =
        shading.direction == LM_GRADIENT_DIRECTION_DOWN ? LM_FILL_DOWNWARD : LM_FILL_RIGHTWARD;
  }
  return shading.paint;
}

// A list too long for a frame counts as empty.
static lm_figure with_points(lm_figure figure, lm_bytes points) {
  size_t count = points.size / sizeof(lm_position);
  if (count > 0 && count <= LM_LIMIT_POINTS && (uintptr_t)points.data % sizeof(float) == 0) {
    figure.points = (const lm_position *)points.data;
    figure.count = count;
  }
  return figure;
}

void lm_api_arc(lm_call *call, lm_sweep sweep, bool has_round_ends, lm_shading shading) {
  lm_scene_add_arc(scene(call), sweep, has_round_ends, paint_of(shading));
}

void lm_api_box(lm_call *call, lm_frame frame, float radius, float border, lm_shading shading) {
  lm_scene_add_box(scene(call), frame, radius, border, paint_of(shading));
}

void lm_api_polygon(lm_call *call, lm_bytes points, lm_figure figure, lm_shading shading) {
  lm_scene_add_polygon(scene(call), with_points(figure, points), paint_of(shading));
}

void lm_api_line(lm_call *call, lm_bytes points, lm_figure figure, float width,
                 lm_shading shading) {
  lm_scene_add_stroke(scene(call), with_points(figure, points), width, paint_of(shading));
}

void lm_api_text(lm_call *call, lm_text_style style, const char *text) {
  lm_typeset_text(scene(call), text, &style);
}

float lm_api_measure(lm_call *call, const char *text, lm_text_style style) {
  style.spare_fonts = call->runtime->plugins.fonts;
  return lm_typeset_width(text, &style);
}

void lm_api_number(lm_call *call, lm_number_style digits, lm_text_style style, double value) {
  lm_typeset_number(scene(call), value, &digits, &style);
}

void lm_api_gauge(lm_call *call, lm_meter meter, lm_sweep sweep) {
  lm_meter_draw_gauge(scene(call), &meter, sweep);
}

void lm_api_bar(lm_call *call, lm_meter meter, lm_frame frame) {
  lm_meter_draw_bar(scene(call), &meter, frame);
}

void lm_api_marks(lm_call *call, float y) {
  call->follows |= LM_LIVE_MARKS;
  lm_draw_marks(scene(call), &call->runtime->theme, &call->runtime->stage.marks, y);
}

void lm_api_image(lm_call *call, const lm_image *image, lm_position center, int32_t tint,
                  uint8_t opacity, float turn_deg, float scale) {
  lm_paint paint = {.color = (lm_color)lm_max(tint, 0), .opacity = opacity};
  lm_scene_add_image(scene(call), (lm_picture){image, center, turn_deg, scale}, tint >= 0, paint);
}

void lm_api_chart(lm_call *call, lm_bytes values, lm_chart chart, lm_frame frame,
                  lm_shading shading) {
  if ((uintptr_t)values.data % sizeof(float) == 0) {
    lm_chart_draw(scene(call), chart, (const float *)values.data, values.size / sizeof(float),
                  frame, paint_of(shading));
  }
}
