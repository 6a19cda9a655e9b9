// The simulated battery, calendar and power switch.
#pragma once

#include "board/system.h"

typedef enum {
  SIM_STAY_ON,
  SIM_RESTART,
  SIM_SLEEP,
} sim_fate;

typedef struct {
  const uint64_t *now_us;
  lm_battery battery;
  bool is_clock_set;
  uint64_t clock_offset_us; // From `now_us` to the start of 2000. It may wrap.
  sim_fate fate;            // As the runtime has asked.
  float sample_rate_hz;
} sim_system;

lm_system sim_system_interface(sim_system *system);
