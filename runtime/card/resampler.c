#include "card/resampler.h"

void lm_resampler_start(lm_resampler *resampler, uint64_t start_us, uint32_t period_us) {
  *resampler = (lm_resampler){.period_us = period_us, .row_us = start_us};
}

bool lm_resampler_take(lm_resampler *resampler, uint64_t time_us, uint64_t *row_us,
                       lm_reading *row) {
  while (time_us >= resampler->row_us + resampler->period_us) {
    lm_weighted_sum sum = resampler->now;
    *row_us = resampler->row_us;
    resampler->row_us += resampler->period_us;
    resampler->now = resampler->next;
    resampler->next = (lm_weighted_sum){0};
    if (sum.weight > 0) {
      *row = (lm_reading){sum.roll_deg / sum.weight, sum.pitch_deg / sum.weight,
                          sum.g_forward / sum.weight, LM_QUALITY_GOOD};
      return true;
    }
    if (resampler->now.weight == 0 && time_us > resampler->row_us) {
      // The sensor has been silent, perhaps for hours: skip the gap in one step.
      resampler->row_us = time_us - (time_us - resampler->row_us) % resampler->period_us;
    }
  }
  return false;
}

static void add_weighted(lm_weighted_sum *sum, lm_reading reading, float weight) {
  sum->roll_deg += reading.roll_deg * weight;
  sum->pitch_deg += reading.pitch_deg * weight;
  sum->g_forward += reading.g_forward * weight;
  sum->weight += weight;
}

void lm_resampler_add(lm_resampler *resampler, uint64_t time_us, lm_reading reading) {
  if (time_us < resampler->row_us) {
    return;
  }
  float progress = (float)(uint32_t)(time_us - resampler->row_us) / (float)resampler->period_us;
  add_weighted(&resampler->now, reading, 1 - progress);
  add_weighted(&resampler->next, reading, progress);
}
