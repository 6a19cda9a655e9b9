// Readings at any pace in, rows at a fixed rate out.
//
// Each row is the mean of the readings within one period either side of its time, weighted by
// nearness. That triangle is a low-pass filter with no phase lag, and its double zeros lie on the
// very frequencies that would otherwise fold down to look like slow motion.
#pragma once

#include "motion/reading.h"

#include <stdbool.h>

typedef struct {
  float roll_deg, pitch_deg, g_forward, weight;
} lm_weighted_sum;

typedef struct {
  uint32_t period_us;
  uint64_t row_us;           // The time of the row being gathered.
  lm_weighted_sum now, next; // For that row, and the one after it.
} lm_resampler;

// The first row is at `start_us`.
void lm_resampler_start(lm_resampler *resampler, uint64_t start_us, uint32_t period_us);

// Call it before each reading, until it gives false. True if a row is complete by `time_us`. Rows
// with no reading near them are left out.
bool lm_resampler_take(lm_resampler *resampler, uint64_t time_us, uint64_t *row_us,
                       lm_reading *row);

void lm_resampler_add(lm_resampler *resampler, uint64_t time_us, lm_reading reading);
