#include "app/runtime.h"

#include "base/text.h"

#include <string.h>

// An ESP32-S3 has about 300 KB of internal RAM, to share with stacks, DMA bands and the radio.
_Static_assert(sizeof(lm_runtime) <= 64 * 1024, "The runtime has outgrown its share of fast RAM");

enum {
  DIMMEST_LEVEL = 16 // No stored value may leave the rider with a black screen.
};

static const lm_message BUNDLE_MESSAGES[] = {
    [LM_BUNDLE_OK] = {"No display mode", "Install other plugins"},
    [LM_BUNDLE_ABSENT] = {"No plugins", "Install a bundle"},
    [LM_BUNDLE_DAMAGED] = {"Plugins damaged", "Install the bundle again"},
    [LM_BUNDLE_TOO_NEW] = {"Plugins too new", "Update the firmware"},
};

static void log_message(lm_runtime *runtime, const lm_message *message) {
  char text[sizeof *message + 2];
  LM_TEXT_JOIN(text, message->title, ": ", message->detail);
  runtime->board->log(runtime->board->context, LM_LOG_LEVEL_ERROR, LM_DEVICE_OWNER, text);
}

static void announce(lm_runtime *runtime, const lm_message *message) {
  log_message(runtime, message);
  lm_stage_notify(runtime, message->title, message->detail);
}

static void fall_back(lm_runtime *runtime, const lm_message *reason) {
  log_message(runtime, reason);
  runtime->bundle = (lm_bundle){0};
  runtime->stage.fallback_reason = *reason;
}

static void choose_bundle(lm_runtime *runtime) {
  lm_bundle_status trouble = LM_BUNDLE_ABSENT;
  for (int slot = 0; slot < LM_BUNDLE_SLOTS; slot++) {
    lm_bundle_status status = lm_bundle_open(&runtime->bundle, runtime->board->bundle_slots[slot]);
    if (status == LM_BUNDLE_OK) {
      if (trouble != LM_BUNDLE_ABSENT) {
        lm_message message = BUNDLE_MESSAGES[trouble];
        LM_TEXT_JOIN(message.detail, "Running the other bundle");
        announce(runtime, &message);
      }
      runtime->stage.fallback_reason = BUNDLE_MESSAGES[LM_BUNDLE_OK];
      return;
    }
    trouble = trouble == LM_BUNDLE_ABSENT ? status : trouble;
  }
  fall_back(runtime, &BUNDLE_MESSAGES[trouble]);
}

static void check_engine(lm_runtime *runtime, lm_arena scratch) {
  const char *missing = lm_engine_missing_feature(scratch);
  if (missing != NULL) {
    lm_message message = {.title = "Engine unfit"};
    LM_TEXT_JOIN(message.detail, "Needs ", missing);
    fall_back(runtime, &message);
  }
}

static lm_instrument_settings instrument_settings(const lm_settings *settings) {
  return (lm_instrument_settings){
      .is_rotated = lm_settings_flag(settings, LM_DEVICE_SETTING_ROTATED),
      .keeps_maxima = lm_settings_flag(settings, LM_DEVICE_SETTING_PERSIST_MAXIMA),
  };
}

bool lm_runtime_start(lm_runtime *runtime, const lm_board *board) {
  memset(runtime, 0, sizeof *runtime);
  runtime->board = board;
  runtime->now_us = board->now_us(board->context);
  lm_input_init(&runtime->input);
  lm_renderer_init(&runtime->renderer, &board->panel);

  lm_arena memory = board->memory;
  lm_report *reports = lm_arena_take(&memory, LM_REPORT_CAPACITY * sizeof(lm_report));
  choose_bundle(runtime);
  check_engine(runtime, memory);
  if (reports == NULL || !lm_events_init(&runtime->events, &memory) ||
      !lm_settings_load(&runtime->settings, board, runtime->bundle, &memory)) {
    return false;
  }
  lm_instruments_init(&runtime->instruments, board, &runtime->sensing, reports,
                      instrument_settings(&runtime->settings));
  if (runtime->settings.found_damage || runtime->instruments.found_damage) {
    announce(runtime, &(lm_message){"Saved data damaged", "Some settings were reset"});
  }
  return lm_plugins_start(runtime, &memory);
}

static void apply_settings(lm_runtime *runtime) {
  const lm_settings *settings = &runtime->settings;
  if (runtime->applied_revision == settings->revision) {
    return;
  }
  runtime->applied_revision = settings->revision;

  const lm_panel *panel = &runtime->board->panel;
  int level = (int)(lm_settings_whole(settings, LM_DEVICE_SETTING_BRIGHTNESS) & UINT8_MAX);
  panel->set_brightness(panel->context, (uint8_t)lm_max(level, DIMMEST_LEVEL));
  lm_renderer_set_rotated(&runtime->renderer, lm_settings_flag(settings, LM_DEVICE_SETTING_ROTATED));
  lm_theme_load(&runtime->theme, runtime->bundle, settings);
  for (size_t i = 0; i < runtime->plugins.count; i++) {
    lm_plugin_call(&runtime->plugins.all[i], "settings", NULL, 0);
  }
}

static void save_due(lm_runtime *runtime, uint64_t now_us) {
  lm_settings_save(&runtime->settings, now_us);
  lm_instruments_save(&runtime->instruments, now_us);
}

void lm_runtime_step(lm_runtime *runtime) {
  runtime->now_us = runtime->board->now_us(runtime->board->context);
  lm_instruments_update(&runtime->instruments, instrument_settings(&runtime->settings));

  lm_gesture gesture;
  while (lm_input_next(&runtime->input, runtime->now_us, &gesture)) {
    lm_stage_dispatch(runtime, &gesture);
  }
  lm_plugins_begin_step(&runtime->plugins, runtime->now_us);
  lm_events_deliver(&runtime->events, &runtime->plugins);
  apply_settings(runtime);
  lm_stage_draw(runtime);
  save_due(runtime, runtime->now_us);
}

void lm_runtime_save(lm_runtime *runtime) {
  save_due(runtime, UINT64_MAX);
}

void lm_runtime_stop(lm_runtime *runtime) {
  lm_plugins_stop(&runtime->plugins);
}
