// A power supply that can be made to fail in the middle of a chosen write to flash or the card.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint32_t writes;     // Ever.
  uint32_t cut_write;  // The number of the write that the power fails in; 0 for none.
  double written_part; // Of that write, from 0 to 1.
  bool has_failed;     // Then nothing more is written, and the board is off after this frame.
} sim_supply;

// Counts a write, and gives how many of its bytes get there. One that cannot tear has a size of 1.
size_t sim_supply_write(sim_supply *supply, size_t size);
