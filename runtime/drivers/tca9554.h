// The TCA9554 port expander, with all eight pins as inputs.
#pragma once

#include "drivers/bus.h"

// Each gives false if a transfer failed.

// It has no reset line, so it keeps any outputs that other firmware set until this is called.
bool lm_tca9554_start(const lm_i2c *bus);

// Bit n is set if pin Pn is high.
bool lm_tca9554_read(const lm_i2c *bus, uint8_t *levels);
