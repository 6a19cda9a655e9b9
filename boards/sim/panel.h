// A panel that keeps what it is sent, counts it, and ends the program on a window that a CO5300
// would not take.
#pragma once

#include "generated/sim.h"
#include "gfx/renderer.h"
#include "sim/buffer.h"

typedef struct {
  lm_pixel pixels[SIM_DIAMETER][SIM_DIAMETER];
  _Alignas(4) lm_pixel band[LM_BAND_PIXELS];
  uint32_t sent_pixels; // Since it was last cleared.
  uint8_t brightness;
} sim_panel;

// Appends the picture, with black where the round glass has no pixels.
void sim_panel_read(const sim_panel *panel, sim_buffer *picture);

lm_panel sim_panel_interface(sim_panel *panel);
