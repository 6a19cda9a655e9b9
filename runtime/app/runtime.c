// The runtime's short entry points. The long ones are in start.c and step.c.
#include "app/runtime.h"

// An ESP32-S3 has about 300 KB of internal RAM, to share with stacks, DMA bands and the radio.
_Static_assert(sizeof(lm_runtime) <= 72 * 1024, "The runtime has outgrown its share of fast RAM");

void lm_runtime_save(lm_runtime *runtime, uint64_t now_us) {
  lm_settings_save(&runtime->settings, now_us);
  lm_lockers_save(&runtime->lockers, now_us, lm_instruments_is_still(&runtime->instruments));
  lm_instruments_save(&runtime->instruments, now_us);
}

void lm_runtime_guard(lm_runtime *runtime) {
  const lm_board *board = runtime->board;
  lm_takeover_step(runtime->takeover, lm_sensing_glance(&runtime->sensing),
                   board->now_us(board->context));
}

bool lm_runtime_serve_card(lm_runtime *runtime) {
  const lm_board *board = runtime->board;
  return lm_board_has(board, LM_CAPABILITY_CARD) &&
         lm_storage_serve(runtime->storage, board->now_us(board->context));
}

bool lm_runtime_feed_radio(lm_runtime *runtime, const lm_radio_event *event) {
  return lm_ring_push(&runtime->bluetooth.gatt.events, event);
}

void lm_runtime_stop(lm_runtime *runtime) {
  lm_plugins_stop(&runtime->plugins);
}
