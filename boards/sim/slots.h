// The bundle slots, as NOR flash.
#pragma once

#include "board.h"
#include "generated/sim.h"
#include "sim/supply.h"

typedef struct {
  sim_supply *supply;
  uint8_t bytes[LM_BUNDLE_SLOTS][SIM_SLOT_BYTES];
} sim_slots;

// As a flashing tool would. What does not fit is left out.
void sim_slots_flash(sim_slots *slots, int slot, lm_bytes bundle);

lm_slot_writer sim_slots_interface(sim_slots *slots);
