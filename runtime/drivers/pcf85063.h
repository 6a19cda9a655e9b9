// The PCF85063A clock. Times are seconds since the start of 2000, and end with 2099.
#pragma once

#include "drivers/bus.h"

#define LM_PCF85063_UNSET UINT32_MAX

// Each gives false if a transfer failed.

// Has it run in 24-hour mode, and keeps its time.
bool lm_pcf85063_start(const lm_i2c *bus);

// The time is LM_PCF85063_UNSET if the clock has lost power since it was set, or holds no date.
bool lm_pcf85063_read(const lm_i2c *bus, uint32_t *time_s);

// Also false for a time that it cannot hold.
bool lm_pcf85063_write(const lm_i2c *bus, uint32_t time_s);
