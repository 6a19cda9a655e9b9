// Keeps samples coming from the IMU, in the unit's axes, and measures how well that goes.
#pragma once

#include "drivers/qmi8658.h"
#include "motion/reading.h"
#include "waveshare-s3/wiring.h"

#include <stdatomic.h>

// The bus task writes these, and any task may read them.
typedef struct {
  _Atomic uint32_t rate_mhz; // The chip's own, by the processor's clock. 0 while it is silent.
  _Atomic uint32_t missed_samples;
} ws_imu_counters;

typedef struct {
  const ws_wiring *wiring;
  lm_qmi8658 chip;
  ws_imu_counters counters;
  bool is_running, is_checked, has_failed;
  uint64_t started_us, heard_us;
  // Since the rate was last measured.
  struct {
    uint32_t start_us, periods, samples, edges;
    float accel_sum_mps2[3];
  } window;
} ws_imu;

// If it fails, or falls silent later, ws_imu_next keeps trying.
void ws_imu_start(ws_imu *imu, const ws_wiring *wiring);

// Waits for a sample. False, within a few milliseconds, if there is none. With `is_late`, after
// another chip has had the bus, it reads no more than it must.
bool ws_imu_next(ws_imu *imu, bool is_late, lm_imu_sample *sample);

bool ws_imu_sleep(ws_imu *imu);
