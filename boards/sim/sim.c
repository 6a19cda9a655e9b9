#include "sim/sim.h"

#include <stdlib.h>
#include <string.h>

enum {
  FRAMES_PER_S = 60,
  SAMPLES_PER_10_S = 8968, // The QMI8658's rate with both sensors on.
  LOG_LIMIT_BYTES = 1 << 20,
};

uint64_t sim_uptime_us(const sim_board *sim) {
  return sim->now_us - sim->powered_us;
}

static uint64_t board_now_us(void *context) {
  return sim_uptime_us(context);
}

static void board_log(void *context, lm_log_level level, const char *source, const char *text) {
  static const char *const LEVELS[] = LM_LOG_LEVEL_NAMES;
  sim_board *sim = context;
  if (sim->log.size < LOG_LIMIT_BYTES || level == LM_LOG_LEVEL_FAULT) {
    sim_buffer_append_string(&sim->log, LEVELS[level]);
    sim_buffer_append_string(&sim->log, source);
    sim_buffer_append_string(&sim->log, text);
  }
}

void sim_power_on(sim_board *sim) {
  sim->is_powered = true;
  sim->powered_us = sim->now_us;
  sim->frames = 0;
  sim->samples = 0;
  sim->board = (lm_board){
      .context = sim,
      .capabilities = SIM_CAPABILITIES,
      .panel = sim_panel_interface(&sim->panel),
      .store = sim_store_interface(&sim->store),
      .memory = {sim->memory, sizeof sim->memory},
      .now_us = board_now_us,
      .log = board_log,
  };
  for (int i = 0; i < LM_BUNDLE_SLOTS; i++) {
    sim->board.bundle_slots[i] = (lm_bytes){sim->bundle_slots[i].data, sim->bundle_slots[i].size};
  }
  if (!lm_runtime_start(&sim->runtime, &sim->board)) {
    abort();
  }
}

void sim_power_off(sim_board *sim, bool orderly) {
  if (!sim->is_powered) {
    return;
  }
  if (orderly) {
    lm_runtime_save(&sim->runtime);
  }
  lm_runtime_stop(&sim->runtime);
  sim->is_powered = false;
  sim->panel.brightness = 0;
  memset(sim->panel.pixels, 0, sizeof sim->panel.pixels);
}

void sim_step(sim_board *sim) {
  sim->panel.sent_pixels = 0;
  if (!sim->is_powered) {
    return;
  }
  if (sim->is_showing) {
    lm_ring_push(&sim->runtime.sensing.reports, &sim->shown);
  }
  lm_runtime_step(&sim->runtime);
}

static void run_samples_until(sim_board *sim, uint64_t end_us) {
  for (;; sim->samples++) {
    uint64_t time_us = sim->powered_us + (sim->samples + 1) * 10000000 / SAMPLES_PER_10_S;
    if (time_us > end_us) {
      break;
    }
    if (!sim->is_imu_silent && !sim->is_showing) {
      lm_imu_sample sample = sim_imu_sample(&sim->imu, time_us);
      lm_runtime_feed_imu(&sim->runtime, &sample);
    }
  }
  sim->now_us = end_us;
}

void sim_advance(sim_board *sim, uint64_t duration_us, sim_buffer *sent_pixels) {
  uint64_t end_us = sim->now_us + duration_us;
  while (sim->is_powered) {
    uint64_t frame_us = sim->powered_us + (sim->frames + 1) * 1000000 / FRAMES_PER_S;
    if (frame_us > end_us) {
      run_samples_until(sim, end_us);
      break;
    }
    run_samples_until(sim, frame_us);
    sim->frames++;
    sim_step(sim);
    sim_buffer_append(sent_pixels, &sim->panel.sent_pixels, sizeof sim->panel.sent_pixels);
  }
  sim->now_us = end_us;
}
