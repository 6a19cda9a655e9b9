// The peripheral's end of a simulated Bluetooth link. central.ts is the other.
#pragma once

#include "board/radio.h"
#include "generated/sim.h"
#include "sim/buffer.h"

typedef struct {
  const lm_characteristic *table; // NULL while the radio is off.
  size_t count;
  uint32_t bond_era;           // Goes up whenever the bonds are deleted.
  int packets_per_frame, room; // Notifications that the client takes, and what is left of them.
  // For each thing sent: a sim_airing, a number, a size, and that many bytes.
  sim_buffer aired;
} sim_radio;

// The client loses the link.
void sim_radio_stop(void *context);

lm_radio sim_radio_interface(sim_radio *radio);
