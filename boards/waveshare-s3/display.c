#include "waveshare-s3/display.h"

#include "generated/board.h"

enum {
  FIRST_COLUMN = 6, // Without it, a green line shows at one edge.
  RETRY_US = 2000000,
};

static const char PART[] = "CO5300 display";

static void check(ws_display *display, bool is_sent) {
  if (!is_sent && !display->has_reported) {
    display->has_reported = true;
    display->wiring->report(display->wiring->context, PART, "a transfer failed");
  }
  display->has_failed |= !is_sent;
}

void ws_display_start(ws_display *display, const ws_wiring *wiring) {
  display->wiring = wiring;
  display->chip = (lm_co5300){wiring->qspi, wiring->display_reset, &wiring->timer, FIRST_COLUMN};
  display->is_lit = false;
  display->has_failed = false;
  check(display, lm_co5300_start(&display->chip));
  display->started_us = lm_now_us(&wiring->timer);
  if (!display->has_failed) {
    display->has_reported = false;
    wiring->report(wiring->context, PART, NULL);
  }
}

// Sending a band waits for the one before it, so the other buffer is always free.
static lm_pixel *borrow_band(void *context) {
  ws_display *display = context;
  display->lent = !display->lent;
  return display->bands[display->lent];
}

static void send_band(void *context, lm_band band) {
  ws_display *display = context;
  check(display, !display->has_failed && lm_co5300_draw(&display->chip, band));
}

static void set_brightness(void *context, uint8_t level) {
  ws_display *display = context;
  display->brightness = level;
  if (display->is_lit) {
    check(display, lm_co5300_set_brightness(&display->chip, level));
  }
}

lm_panel ws_display_panel(ws_display *display) {
  return (lm_panel){
      .context = display,
      .diameter = BOARD_DIAMETER,
      .borrow_band = borrow_band,
      .send_band = send_band,
      .set_brightness = set_brightness,
  };
}

void ws_display_run_frame(ws_display *display, lm_runtime *runtime) {
  if (display->has_failed && lm_now_us(&display->wiring->timer) - display->started_us >= RETRY_US) {
    ws_display_start(display, display->wiring);
    lm_renderer_invalidate(&runtime->renderer);
  }
  lm_runtime_step(runtime);
  if (!display->has_failed && !display->is_lit) {
    display->is_lit = true;
    set_brightness(display, display->brightness);
  }
}

void ws_display_sleep(ws_display *display) {
  display->is_lit = false;
  check(display, lm_co5300_sleep(&display->chip));
}
