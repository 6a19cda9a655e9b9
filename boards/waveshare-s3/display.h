// The panel as the renderer wants it: one band is drawn while the other is sent. For the script
// task.
#pragma once

#include "app/runtime.h"
#include "waveshare-s3/wiring.h"

// It belongs in internal RAM: DMA from PSRAM runs dry, or needs a copy that may not fit.
typedef struct {
  _Alignas(4) lm_pixel bands[2][LM_BAND_PIXELS];
  int lent;
  const ws_wiring *wiring;
  lm_co5300 chip;
  uint8_t brightness;
  bool is_lit, has_failed, has_reported;
  uint64_t started_us;
} ws_display;

// The panel stays dark until a frame has been finished.
void ws_display_start(ws_display *display, const ws_wiring *wiring);

lm_panel ws_display_panel(ws_display *display);

// Steps the runtime. After a failed transfer, it restarts the panel and has it drawn afresh.
void ws_display_run_frame(ws_display *display, lm_runtime *runtime);

void ws_display_sleep(ws_display *display);
