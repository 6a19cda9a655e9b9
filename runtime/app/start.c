// Starting the runtime: choosing a bundle, sharing out the memory, and loading the plugins.
#include "app/runtime_private.h"

#include "base/text.h"
#include "storage/slots.h"

#include <string.h>

enum {
  LOADING_TURN_US = 15000
};

static const lm_message BUNDLE_MESSAGES[] = {
    [LM_BUNDLE_OK] = {"No display mode", "Install other plugins"},
    [LM_BUNDLE_ABSENT] = {"No plugins", "Install a bundle"},
    [LM_BUNDLE_DAMAGED] = {"Plugins damaged", "Install the bundle again"},
    [LM_BUNDLE_TOO_NEW] = {"Plugins too new", "Update the firmware"},
};

static void fall_back(lm_runtime *runtime, const lm_message *reason) {
  lm_runtime_log(runtime, reason);
  runtime->bundle = (lm_bundle){0};
  runtime->stage.fallback_reason = *reason;
}

static void choose_bundle(lm_runtime *runtime, lm_arena *memory) {
  static const lm_message CRASHES = {"Repeated crashes", "Plugins are off for now"};
  lm_slot_choice choice = lm_slots_choose(runtime->board, memory);
  lm_message message = choice.follows_crashes ? CRASHES : BUNDLE_MESSAGES[choice.trouble];
  runtime->bundle = choice.bundle;
  runtime->slot = choice.slot;
  runtime->stage.fallback_reason = BUNDLE_MESSAGES[LM_BUNDLE_OK];
  if (choice.bundle.rest.data == NULL) {
    fall_back(runtime, &message);
  } else if (choice.follows_crashes || choice.trouble != LM_BUNDLE_ABSENT) {
    LM_TEXT_JOIN(message.detail, "Running the other bundle");
    lm_runtime_announce(runtime, &message);
  }
}

static void check_engine(lm_runtime *runtime, lm_arena scratch) {
  const char *missing = lm_engine_missing_feature(scratch);
  if (missing != NULL) {
    lm_message message = {.title = "Engine unfit"};
    LM_TEXT_JOIN(message.detail, "Needs ", missing);
    fall_back(runtime, &message);
  }
}

static bool start_card(lm_runtime *runtime, lm_arena *memory) {
  runtime->card_link = lm_arena_take(memory, sizeof(lm_card_link));
  runtime->storage = lm_arena_take(memory, sizeof(lm_storage));
  if (runtime->card_link == NULL || runtime->storage == NULL) {
    return false;
  }
  lm_card_link_init(runtime->card_link);
  lm_storage_init(runtime->storage, &runtime->board->card, runtime->card_link);
  lm_logbook_init(&runtime->logbook, runtime->card_link, runtime->now_us);
  runtime->bluetooth.sender.link = runtime->card_link;
  return lm_card_update_init(&runtime->card_update, runtime->card_link, &runtime->installer,
                             memory);
}

// A plugin that gets none still runs, and can keep nothing.
static void open_lockers(lm_runtime *runtime, lm_arena *memory) {
  runtime->lockers.flash = &runtime->board->lockers;
  lm_bundle_script script;
  for (lm_bundle rest = runtime->bundle; lm_bundle_next_script(&rest, &script);) {
    if ((script.capabilities >> LM_CAPABILITY_STORAGE & 1) != 0 &&
        lm_lockers_open(&runtime->lockers, script.id, memory) == NULL) {
      runtime->board->log(runtime->board->context, LM_LOG_LEVEL_WARN, script.id,
                          "No storage is left for it.");
    }
  }
}

static void on_fault(void *context, const lm_plugin *plugin, const char *text) {
  lm_runtime *runtime = context;
  lm_stage_close(&runtime->stage, plugin, 0);
  lm_logbook_close_all(&runtime->logbook, plugin);
  lm_input_bar_touch(&runtime->input, plugin - runtime->plugins.all, false);
  char json[LM_LIMIT_NAME_BYTES + 16];
  LM_TEXT_JOIN(json, "{\"id\":\"", plugin->id, "\"}");
  lm_events_post(&runtime->events, LM_PLUGIN_STOPPED_EVENT, json);
  lm_stage_notify(&runtime->stage, "Plugin stopped", plugin->title);
  runtime->board->log(runtime->board->context, LM_LOG_LEVEL_FAULT, plugin->id, text);
}

static void load_plugins(lm_runtime *runtime) {
  const lm_board *board = runtime->board;
  uint64_t end_us = board->now_us(board->context) + LOADING_TURN_US;
  while (lm_plugins_are_loading(&runtime->plugins)) {
    if (board->now_us(board->context) >= end_us) {
      return;
    }
    lm_plugins_load_next(&runtime->plugins);
  }
  // The plugins' heaps come first, as the renderer can do without.
  lm_renderer_keep_glyphs(&runtime->renderer, &runtime->plugins.memory);
  lm_install_service_start(&runtime->bluetooth.install, &runtime->bluetooth.gatt,
                           &runtime->installer, lm_bundle_whole(runtime->bundle),
                           runtime->plugins.count > 0);
}

bool lm_runtime_start(lm_runtime *runtime, const lm_board *board) {
  memset(runtime, 0, sizeof *runtime);
  runtime->board = board;
  runtime->now_us = board->now_us(board->context);
  lm_input_init(&runtime->input);
  lm_renderer_init(&runtime->renderer, &board->panel);
  runtime->stage = (lm_stage){
      .board = board,
      .now_us = &runtime->now_us,
      .input = &runtime->input,
      .theme = &runtime->theme,
      .logbook = &runtime->logbook,
      .plugins = &runtime->plugins,
      .settings = &runtime->settings,
      .instruments = &runtime->instruments,
      .bluetooth = &runtime->bluetooth,
      .installer = &runtime->installer,
      .renderer = &runtime->renderer,
  };

  lm_arena memory = board->memory;
  lm_report *reports = lm_arena_take(&memory, LM_REPORT_CAPACITY * sizeof(lm_report));
  runtime->takeover = lm_arena_take(&memory, sizeof(lm_takeover));
  runtime->navigation = lm_arena_take(&memory, sizeof(lm_navigation));
  runtime->stage.layout = lm_arena_take(&memory, sizeof(lm_layout));
  choose_bundle(runtime, &memory);
  check_engine(runtime, memory);
  if (reports == NULL || runtime->takeover == NULL || runtime->navigation == NULL ||
      runtime->stage.layout == NULL || !start_card(runtime, &memory) ||
      !lm_gatt_init(&runtime->bluetooth.gatt, &board->radio, &memory) ||
      !lm_installer_init(&runtime->installer, board, runtime->slot, &memory) ||
      !lm_events_init(&runtime->events, &memory) ||
      !lm_settings_load(&runtime->settings, board, runtime->bundle, &memory)) {
    return false;
  }
  lm_layout_init(runtime->stage.layout);
  lm_navigation_init(runtime->navigation);
  runtime->stage.has_receiver = &runtime->navigation->receiver.is_present;
  lm_instruments_init(&runtime->instruments, board, &runtime->sensing, reports,
                      lm_runtime_instrument_settings(runtime));
  if (runtime->settings.found_damage || runtime->instruments.found_damage) {
    lm_runtime_announce(runtime, &(lm_message){"Saved data damaged", "Some settings were reset"});
  }
  open_lockers(runtime, &memory);
  lm_supervisor supervisor = {runtime, on_fault};
  if (!lm_plugins_init(&runtime->plugins, runtime->bundle, board, supervisor, memory)) {
    return false;
  }
  lm_takeover_init(runtime->takeover, &board->panel);
  lm_runtime_apply_look(runtime);
  // So that the guard task draws the right way up, even before the first frame.
  lm_takeover_note_frame(runtime->takeover, runtime->renderer.is_rotated);
  load_plugins(runtime);
  return true;
}

void lm_runtime_load(lm_runtime *runtime) {
  if (lm_plugins_are_loading(&runtime->plugins)) {
    load_plugins(runtime);
  }
}
