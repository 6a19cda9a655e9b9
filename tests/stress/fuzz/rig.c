#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

sim_board sim;

lm_bytes fuzz_sound_bundle(void) {
  static uint8_t bytes[1 << 18];
  static size_t size;
  if (size == 0) {
    FILE *file = fopen(getenv("FUZZ_BUNDLE"), "rb");
    size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    FUZZ_EXPECT(lm_bundle_open(&(lm_bundle){0}, (lm_bytes){bytes, size}) == LM_BUNDLE_OK);
  }
  return (lm_bytes){bytes, size};
}

// Or what one input left behind would change what the next does, and no finding would repeat.
static void reset_board(void) {
  sim_power_off(&sim, false);
  sim_init(&sim);
  sim.store.entries.size = 0;
  sim.radio.aired.size = 0;
  sim.log.size = 0;
  sim.card.is_inserted = true;
  sim.card.capacity_bytes = 400000;
  sim.max_file_bytes = 8192;
  sim_card_interface(&sim.card, 0).format(&sim.card);
  sim.imu.mounting = lm_calibration_for_tilt(45);
  sim.is_showing = true;
  sim.shown = (lm_report){.is_resting = true};
  sim.firmware.state = SIM_FIRMWARE_SETTLED;
  sim.firmware.running = 0;
  sim.firmware.slots[1].size = 0;
  memset(sim.slots.bytes[1], 0xFF, LM_SPARE_MARK_BYTES);
  memset(sim.lockers.inverse, 0, 2 * LM_LOCKER_BYTES);
}

void fuzz_boot(lm_bytes bundle, fuzz_behaviour behaviour) {
  reset_board();
  fuzz_plugins = behaviour;
  sim_power_on(&sim, 0, 0);
  sim.board.bundle_slots[0] = bundle;
  lm_runtime_start(&sim.runtime, &sim.board);
  sim_skip(&sim, 5000000);
}

void fuzz_run_frame(void) {
  sim.radio.room = 2;
  sim_skip(&sim, 100000);
  sim_step(&sim);
}

void fuzz_send(lm_radio_event_kind kind, uint32_t number, int characteristic, lm_bytes data) {
  lm_radio_event event = {kind, number, (uint8_t)characteristic, (uint8_t)data.size, {0}};
  memcpy(event.data, data.data, data.size);
  lm_runtime_feed_radio(&sim.runtime, &event);
}

void fuzz_connect(void) {
  fuzz_send(LM_RADIO_CONNECTED, 0, 0, fuzz_take(0));
  fuzz_send(LM_RADIO_SECURED, 1, 0, fuzz_take(0));
  fuzz_send(LM_RADIO_SUBSCRIPTION, 1, 0, fuzz_take(0));
}
