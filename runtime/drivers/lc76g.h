// The LC76G GNSS receiver, over I2C. It never waits: each step is one short transfer, so that it
// fits between two samples of a sensor on the same bus.
#pragma once

#include "drivers/bus.h"

enum {
  LM_LC76G_LONGEST_READ = 220 // 5 ms of the bus.
};

typedef enum {
  LM_LC76G_SOUGHT,
  LM_LC76G_ABSENT,
  LM_LC76G_WORKING,
  LM_LC76G_STUCK, // It has been reset, and has given no text since.
} lm_lc76g_health;

typedef struct {
  const lm_i2c *bus;
  const lm_timer *timer;
  lm_output reset; // Active low. Setting it may take a transfer.

  lm_lc76g_health health;
  uint64_t due_us;   // Of the next step. UINT64_MAX once it is known to be absent.
  uint64_t heard_us; // When it said that it had the text which is being read.

  uint8_t next_step, next_command, tries, failures;
  bool is_flooding;
  uint8_t busy_rounds; // In a row, in which it had text as soon as it was asked.
  uint16_t unread_bytes, piece_bytes;
} lm_lc76g;

// Fill in the first three fields, and leave the rest zero. Call this whenever `due_us` has come.
// Gives the size of the text that it has read, if any.
size_t lm_lc76g_step(lm_lc76g *receiver, uint8_t text[LM_LC76G_LONGEST_READ]);

static inline bool lm_lc76g_is_present(const lm_lc76g *receiver) {
  return receiver->health >= LM_LC76G_WORKING;
}
