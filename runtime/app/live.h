// The numbers of a layout that follow the bike. Each is a formula, which sdk/guest/live.ts makes.
#pragma once

#include "app/instruments.h"

// A bit for each lm_live_reading, and LM_LIVE_MARKS.
typedef uint16_t lm_live_set;

enum {
  LM_LIVE_MARKS = 1 << LM_LIVE_READING_COUNT, // What the row of marks shows.
};

_Static_assert(LM_LIVE_MARKS <= UINT16_MAX, "A reading must have its bit");

typedef struct {
  float all[LM_LIVE_READING_COUNT];
} lm_live_readings;

lm_live_readings lm_live_read(const lm_instruments *instruments);

// Those that differ.
lm_live_set lm_live_changes(const lm_live_readings *before, const lm_live_readings *after);

// Works a formula out, and adds the readings that it took to `taken`. The formula is pairs of
// floats, an lm_live_step and its operand, in postfix order. False if it is anything else.
bool lm_live_evaluate(lm_bytes formula, const lm_live_readings *readings, float *result,
                      lm_live_set *taken);
