// Keys and values that outlast a simulated power cut.
#pragma once

#include "board.h"
#include "sim/buffer.h"
#include "sim/supply.h"

typedef struct {
  char key[LM_STORE_KEY_BYTES];
  uint8_t size;
  uint8_t value[LM_STORE_VALUE_BYTES];
} sim_store_entry;

typedef struct {
  sim_supply *supply;
  sim_buffer entries;
  uint32_t writes;
} sim_store;

lm_store sim_store_interface(sim_store *store);
