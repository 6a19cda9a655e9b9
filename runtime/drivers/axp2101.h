// The AXP2101 power chip: its key and the battery. Rails and charging stay as the factory set
// them: one rail feeds the whole board, and the right current depends on the fitted cell.
#pragma once

#include "board/system.h"
#include "drivers/bus.h"

// The key's edges since they were last taken.
typedef struct {
  bool was_pressed, was_released;
} lm_axp2101_key;

// Has the key's edges latched, and makes a hold of 10 s cut the power. Gives NULL, or what went
// wrong.
const char *lm_axp2101_start(const lm_i2c *bus);

// Each gives false if a transfer failed. None takes more than three short transfers.

// Sets the three flags.
bool lm_axp2101_read_supply(const lm_i2c *bus, lm_battery *battery);

// Sets the voltage and the percentage: to 0, if the flags say that there is no battery.
bool lm_axp2101_read_charge(const lm_i2c *bus, lm_battery *battery);

bool lm_axp2101_take_key(const lm_i2c *bus, lm_axp2101_key *key);
