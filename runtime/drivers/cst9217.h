// The CST9217 touch controller. Read it when its interrupt line falls: some batches do not answer
// at other times.
#pragma once

#include "drivers/bus.h"

typedef struct {
  const lm_i2c *bus;
  const lm_timer *timer;
  lm_output reset;
} lm_cst9217;

typedef enum {
  LM_CST9217_DOWN,
  LM_CST9217_UP,
  LM_CST9217_NO_REPORT, // Normal when idle, and now and then under a finger.
  LM_CST9217_BUS_ERROR,
} lm_cst9217_outcome;

// Takes 70 ms, and is also the only way back from sleep. Gives NULL, or why the chip was not
// recognised; it may still report touches.
const char *lm_cst9217_start(const lm_cst9217 *touch);

// Sets the first finger's place, in the chip's axes, if it is down.
lm_cst9217_outcome lm_cst9217_read(const lm_cst9217 *touch, int *x, int *y);

bool lm_cst9217_sleep(const lm_cst9217 *touch);
