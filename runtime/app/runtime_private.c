#include "app/runtime_private.h"

#include "base/text.h"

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
