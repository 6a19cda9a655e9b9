// Carries out the requests of protocol.ts.
#pragma once

#include "sim/sim.h"

typedef struct {
  uint32_t operation; // A sim_operation.
  uint32_t size;      // Of the data that follows.
  double numbers[SIM_REQUEST_NUMBERS];
} sim_request;

// `reply` is overwritten: its size, and then its data.
void sim_handle(sim_board *sim, const sim_request *request, const uint8_t *data, sim_buffer *reply);
