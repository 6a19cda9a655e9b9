// One of our display modes, made of LVGL's widgets.
#pragma once

// In the order in which `packFrames` writes them.
typedef struct {
  float roll_deg, pitch_deg;
  float max_left_deg, max_right_deg, max_wheelie_deg, max_stoppie_deg;
} rider_values;

typedef struct {
  void (*create)(void);
  // Touches only the widgets whose look changes, as LVGL redraws whatever is touched.
  void (*show)(const rider_values *values);
} screen;

extern const screen LEAN_SCREEN, FULL_SCREEN;
