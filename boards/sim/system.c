#include "sim/system.h"

static bool read_battery(void *context, lm_battery *battery) {
  const sim_system *system = context;
  *battery = system->battery;
  return true;
}

static bool read_clock(void *context, uint32_t *seconds) {
  const sim_system *system = context;
  *seconds = (uint32_t)((*system->now_us + system->clock_offset_us) / 1000000);
  return system->is_clock_set;
}

static void set_clock(void *context, uint32_t seconds) {
  sim_system *system = context;
  system->is_clock_set = true;
  system->clock_offset_us = (uint64_t)seconds * 1000000 - *system->now_us;
}

// Frames take no simulated time, and the chip's memory is not simulated.
static void read_diagnostics(void *context, lm_diagnostics *diagnostics) {
  const sim_system *system = context;
  *diagnostics = (lm_diagnostics){.sample_rate_hz = system->sample_rate_hz};
}

static void restart(void *context) {
  sim_system *system = context;
  system->fate = SIM_RESTART;
}

static void go_to_sleep(void *context) {
  sim_system *system = context;
  system->fate = SIM_SLEEP;
}

lm_system sim_system_interface(sim_system *system) {
  return (lm_system){system,    "SIMULATOR",      read_battery, read_clock,
                     set_clock, read_diagnostics, restart,      go_to_sleep};
}
