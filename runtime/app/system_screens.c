#include "app/system_screens.h"

#include "base/maths.h"
#include "gfx/meter.h"
#include "gfx/typeset.h"

static const float FALLBACK_RANGE_DEG = 60;
static const float SMALLEST_SHOWN_DEG = 0.05f;

static lm_text_style centered(float y, float size, lm_color color) {
  return (lm_text_style){
      .at = {0, y},
      .size = size,
      .align = LM_ALIGN_CENTER,
      .weight = LM_WEIGHT_BOLD,
      .paint = lm_solid(color),
  };
}

static void draw_message(lm_scene *scene, const lm_theme *theme, const lm_message *message,
                         float middle_y) {
  bool has_detail = message->detail[0] != '\0';
  lm_text_style title = centered(middle_y - (has_detail ? 17 : 0), 32, theme->colors[LM_ROLE_WARNING]);
  title.max_width = 310;
  lm_typeset_text(scene, message->title, &title);

  lm_text_style detail = centered(middle_y + 20, 24, theme->colors[LM_ROLE_TEXT]);
  detail.weight = LM_WEIGHT_MEDIUM;
  detail.max_width = 310;
  lm_typeset_text(scene, message->detail, &detail);
}

void lm_draw_fallback(lm_scene *scene, const lm_theme *theme, lm_reading reading,
                      const lm_message *reason) {
  const lm_color *colors = theme->colors;
  lm_meter meter = {
      .value = reading.roll_deg,
      .min = -FALLBACK_RANGE_DEG,
      .max = FALLBACK_RANGE_DEG,
      .tick_step = 15,
      .positive = colors[LM_ROLE_LEAN_RIGHT],
      .negative = colors[LM_ROLE_LEAN_LEFT],
      .track = colors[LM_ROLE_TRACK],
      .axis = colors[LM_ROLE_AXIS],
      .ticks = colors[LM_ROLE_MUTED],
  };
  float radius = (float)scene->diameter / 2 - 6;
  lm_meter_draw_gauge(scene, &meter, (lm_sweep){{0, 0}, radius, 24, meter.min, meter.max});

  float lean_deg = lm_absf(reading.roll_deg);
  if (lean_deg >= SMALLEST_SHOWN_DEG) {
    bool is_right = reading.roll_deg > 0;
    lm_text_style side = centered(-144, 52, is_right ? meter.positive : meter.negative);
    lm_typeset_text(scene, is_right ? "R" : "L", &side);
  }
  lm_number_style number = {1, 0.5f, "°", colors[LM_ROLE_MUTED]};
  lm_text_style digits = centered(-18, 220, colors[LM_ROLE_TEXT]);
  digits.max_width = 380;
  lm_typeset_number(scene, (double)lean_deg, &number, &digits);
  draw_message(scene, theme, reason, 124);
}

static void draw_card(lm_scene *scene, const lm_theme *theme, lm_frame frame) {
  const float radius = 22;
  lm_scene_add_box(scene, frame, radius, 0, lm_solid(theme->colors[LM_ROLE_BACKGROUND]));
  lm_scene_add_box(scene, frame, radius, 3, lm_solid(theme->colors[LM_ROLE_WARNING]));
}

void lm_draw_notice(lm_scene *scene, const lm_theme *theme, const lm_message *message) {
  lm_frame frame = {{0, 104}, 344, 100};
  draw_card(scene, theme, frame);
  draw_message(scene, theme, message, frame.center.y);
}

void lm_draw_quality(lm_scene *scene, const lm_theme *theme, lm_quality quality) {
  static const char *const LABELS[] = {
      [LM_QUALITY_GOOD] = NULL,
      [LM_QUALITY_SETTLING] = "SETTLING",
      [LM_QUALITY_UNCALIBRATED] = "CALIBRATE",
      [LM_QUALITY_UNRELIABLE] = "UNRELIABLE",
      [LM_QUALITY_NO_DATA] = "NO SENSOR",
  };
  if (LABELS[quality] == NULL) {
    return;
  }
  lm_frame frame = {{0, (float)scene->diameter / 2 - 35}, 156, 38};
  draw_card(scene, theme, frame);
  lm_text_style label = centered(frame.center.y, 23, theme->colors[LM_ROLE_WARNING]);
  label.spacing = 0.5f;
  lm_typeset_text(scene, LABELS[quality], &label);
}
