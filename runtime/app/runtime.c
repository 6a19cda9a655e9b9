// What the start and the step share, and the other tasks' ways in.
#include "app/runtime_private.h"

#include "base/text.h"

// An ESP32-S3 has about 300 KB of internal RAM, to share with stacks, DMA bands and the radio.
_Static_assert(sizeof(lm_runtime) <= 72 * 1024, "The runtime has outgrown its share of fast RAM");

enum {
  DIMMEST_LEVEL = 16 // No stored value may leave the rider with a black screen.
};

void lm_runtime_log(lm_runtime *runtime, const lm_message *message) {
  char text[sizeof *message + 2];
  LM_TEXT_JOIN(text, message->title, ": ", message->detail);
  runtime->board->log(runtime->board->context, LM_LOG_LEVEL_ERROR, LM_DEVICE_OWNER, text);
}

void lm_runtime_announce(lm_runtime *runtime, const lm_message *message) {
  lm_runtime_log(runtime, message);
  lm_stage_notify(&runtime->stage, message->title, message->detail);
}

lm_instrument_settings lm_runtime_instrument_settings(const lm_runtime *runtime) {
  const lm_settings *settings = &runtime->settings;
  return (lm_instrument_settings){
      .is_rotated = lm_settings_flag(settings, LM_DEVICE_SETTING_ROTATED),
      .keeps_maxima = lm_settings_flag(settings, LM_DEVICE_SETTING_PERSIST_MAXIMA),
  };
}

void lm_runtime_apply_look(lm_runtime *runtime) {
  lm_settings *settings = &runtime->settings;
  const lm_panel *panel = &runtime->board->panel;
  int level = (int)(lm_settings_whole(settings, LM_DEVICE_SETTING_BRIGHTNESS) & UINT8_MAX);
  panel->set_brightness(panel->context, (uint8_t)lm_max(level, DIMMEST_LEVEL));
  lm_renderer_set_rotated(&runtime->renderer,
                          lm_settings_flag(settings, LM_DEVICE_SETTING_ROTATED));
  lm_theme_load(&runtime->theme, runtime->bundle, settings);
}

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
