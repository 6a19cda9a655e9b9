#include "sim/slots.h"

#include <stdlib.h>
#include <string.h>

void sim_slots_flash(sim_slots *slots, int slot, lm_bytes bundle) {
  memset(slots->bytes[slot], 0xFF, SIM_SLOT_BYTES);
  memcpy(slots->bytes[slot], bundle.data,
         bundle.size < SIM_SLOT_BYTES ? bundle.size : SIM_SLOT_BYTES);
}

static bool erase_sector(void *context, int slot, uint32_t offset) {
  sim_slots *slots = context;
  if (offset % LM_SLOT_SECTOR_BYTES != 0 || offset >= SIM_SLOT_BYTES) {
    abort();
  }
  memset(&slots->bytes[slot][offset], 0xFF, sim_supply_write(slots->supply, LM_SLOT_SECTOR_BYTES));
  return true;
}

static bool write_bytes(void *context, int slot, uint32_t offset, lm_bytes bytes) {
  sim_slots *slots = context;
  if (offset + bytes.size > SIM_SLOT_BYTES) {
    abort();
  }
  size_t size = sim_supply_write(slots->supply, bytes.size);
  for (size_t i = 0; i < size; i++) {
    slots->bytes[slot][offset + i] &= bytes.data[i];
  }
  return true;
}

lm_slot_writer sim_slots_interface(sim_slots *slots) {
  return (lm_slot_writer){slots, erase_sector, write_bytes};
}
