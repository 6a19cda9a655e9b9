#include "app/marks.h"

enum {
  MOST_MARKS = 5,
  LOW_PERCENT = 20,
};

static const float GAP_PX = 10;
static const float STROKE_PX = 2.5f;

typedef struct {
  lm_scene *scene;
  const lm_color *colors;
  const lm_marks *marks;
  lm_position at;
} mark_pen;

typedef struct {
  void (*draw)(const mark_pen *pen);
  float width;
} mark;

static lm_paint paint(const mark_pen *pen, lm_role role) {
  return lm_solid(pen->colors[role]);
}

static void add_box(const mark_pen *pen, lm_frame frame, float radius, float border, lm_role role) {
  frame.center = (lm_position){pen->at.x + frame.center.x, pen->at.y + frame.center.y};
  lm_scene_add_box(pen->scene, frame, radius, border, paint(pen, role));
}

// Whole while it is ready, and a struck-out outline while it is not.
static void draw_card(const mark_pen *pen) {
  static const lm_position CARD[] = {{-8, -10}, {3, -10}, {8, -4}, {8, 10}, {-8, 10}, {-8, -10}};
  static const lm_position STRIKE[] = {{-8, 10}, {5, -7}};
  lm_figure card = {CARD, LM_COUNT(CARD), pen->at, 0};
  if (pen->marks->card == LM_CARD_STATE_READY) {
    lm_scene_add_polygon(pen->scene, card, paint(pen, LM_ROLE_MUTED));
    for (float x = -4.5f; x < 4; x += 3.5f) {
      add_box(pen, (lm_frame){{x, -5}, 2, 5}, 0, 0, LM_ROLE_BACKGROUND);
    }
    return;
  }
  // Many ride with no card, and need no warning of it.
  bool is_unwanted = pen->marks->card == LM_CARD_STATE_ABSENT && !pen->marks->is_logging;
  lm_paint ink = paint(pen, is_unwanted ? LM_ROLE_MUTED : LM_ROLE_WARNING);
  lm_scene_add_stroke(pen->scene, card, STROKE_PX, ink);
  lm_scene_add_stroke(pen->scene, (lm_figure){STRIKE, LM_COUNT(STRIKE), pen->at, 0}, STROKE_PX,
                      ink);
}

static void draw_logging(const mark_pen *pen) {
  static const lm_color RECORDING_RED = 0xF986; // RGB565. No theme may change what it means.
  lm_scene_add_box(pen->scene, (lm_frame){pen->at, 18, 18}, 9, 0, lm_solid(RECORDING_RED));
}

static void draw_phone(const mark_pen *pen) {
  add_box(pen, (lm_frame){{0, 0}, 14, 22}, 3, STROKE_PX, LM_ROLE_TEXT);
  add_box(pen, (lm_frame){{0, 6}, 4, 2}, 1, 0, LM_ROLE_TEXT);
}

static void draw_drop(const mark_pen *pen) {
  static const lm_position TIP[] = {{0, -11}, {6.4f, -0.4f}, {-6.4f, -0.4f}};
  lm_scene_add_polygon(pen->scene, (lm_figure){TIP, LM_COUNT(TIP), pen->at, 0},
                       paint(pen, LM_ROLE_TEXT));
  add_box(pen, (lm_frame){{0, 3.5f}, 15, 15}, 7.5f, 0, LM_ROLE_TEXT);
}

static void draw_battery(const mark_pen *pen) {
  const float full_px = 20;
  int percent = pen->marks->battery_percent;
  bool is_low = percent <= LOW_PERCENT && !pen->marks->is_on_usb;
  lm_role role = is_low ? LM_ROLE_WARNING : LM_ROLE_MUTED;
  add_box(pen, (lm_frame){{-2, 0}, 28, 16}, 3, 2, role);
  add_box(pen, (lm_frame){{14, 0}, 3, 6}, 1, 0, role);
  // In whole pixels, so that it is seldom redrawn.
  float width = (float)lm_max(lm_min(percent, 100) * (int)full_px / 100, 2);
  add_box(pen, (lm_frame){{-2 + (width - full_px) / 2, 0}, width, 8}, 0, 0,
          pen->marks->is_charging ? LM_ROLE_LEAN_RIGHT : role);
}

lm_marks lm_marks_read(const lm_board *board, const lm_logbook *logbook, uint64_t now_us) {
  lm_battery battery;
  if (!lm_board_has(board, LM_CAPABILITY_BATTERY) ||
      !board->system.read_battery(board->system.context, &battery)) {
    battery = (lm_battery){0};
  }
  return (lm_marks){
      .has_card_slot = lm_board_has(board, LM_CAPABILITY_CARD),
      .card = (uint8_t)lm_logbook_card_state(logbook, now_us),
      .is_logging = lm_logbook_is_logging(logbook),
      .has_battery = battery.is_present,
      .is_charging = battery.is_charging,
      .is_on_usb = battery.is_on_usb,
      .battery_percent = (uint8_t)lm_battery_percent(&battery),
  };
}

void lm_draw_marks(lm_scene *scene, const lm_theme *theme, const lm_marks *marks, float y) {
  bool is_recording = marks->is_logging && marks->card == LM_CARD_STATE_READY;
  const mark row[MOST_MARKS] = {
      {marks->has_card_slot ? draw_card : NULL, 16},
      {is_recording ? draw_logging : NULL, 18},
      {marks->has_phone ? draw_phone : NULL, 14},
      {marks->is_touch_barred ? draw_drop : NULL, 16},
      {marks->has_battery ? draw_battery : NULL, 32},
  };
  float width = -GAP_PX;
  for (int i = 0; i < MOST_MARKS; i++) {
    width += row[i].draw != NULL ? row[i].width + GAP_PX : 0;
  }
  float left = -width / 2;
  for (int i = 0; i < MOST_MARKS; i++) {
    if (row[i].draw != NULL) {
      row[i].draw(&(mark_pen){scene, theme->colors, marks, {left + row[i].width / 2, y}});
      left += row[i].width + GAP_PX;
    }
  }
}
