// The CO5300 AMOLED controller on QSPI. It cannot be read, so success means only "sent".
#pragma once

#include "drivers/bus.h"
#include "gfx/band.h"

// Each transfer is one chip select: 32 bits of header on one line, and then the data. Both
// functions first wait for the last transfer to end.
typedef struct {
  void *context;
  // At most four bytes of data, on one line.
  bool (*send)(void *context, uint32_t header, lm_bytes data);
  // The data go on four lines, and are still being read after it returns.
  bool (*start_quad)(void *context, uint32_t header, lm_bytes data);
} lm_qspi;

typedef struct {
  lm_qspi bus;
  lm_output reset;
  const lm_timer *timer;
  int first_column; // Of the controller's memory that the panel shows. Even.
} lm_co5300;

// Takes 280 ms, and leaves the panel on at zero brightness, as its memory holds noise. It is also
// the way back from sleep.
bool lm_co5300_start(const lm_co5300 *display);

// The band's pixels must stay as they are until the next call has returned. A band with an odd
// edge is refused.
bool lm_co5300_draw(const lm_co5300 *display, lm_band band);

bool lm_co5300_set_brightness(const lm_co5300 *display, uint8_t level);

bool lm_co5300_sleep(const lm_co5300 *display);
