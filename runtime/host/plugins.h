// The life of the plugins' scripts: starting them, calling them, and stopping one that faults.
#pragma once

#include "board.h"
#include "card/logbook.h"
#include "engines/engine.h"
#include "host/assets.h"
#include "motion/maxima.h"
#include "storage/bundle.h"

typedef struct lm_plugin lm_plugin;

// Whoever runs the plugins. Host functions get its context.
typedef struct {
  void *context;
  // The plugin has stopped: release what it held, and tell the rider.
  void (*on_fault)(void *context, const lm_plugin *plugin, const char *text);
} lm_supervisor;

// The names of the events that a plugin listens for. Once this is full, it is given every event.
typedef struct {
  uint32_t hashes[24];
  size_t count;
} lm_interests;

struct lm_plugin {
  lm_script script; // First, so that the engine's pointer to it is one to the plugin.
  lm_supervisor supervisor;
  lm_script_kind kind;
  const char *id, *title;
  lm_bundle assets; // The records after its script.
  lm_images images;
  bool is_running;
  uint64_t wake_us; // When its next timer is due; UINT64_MAX for never.
  uint32_t random_state;
  lm_interests interests;
  lm_maxima peaks;                     // Since it last took them.
  uint8_t log_lines_left, events_left; // In this step.
  uint32_t warnings;                   // A bit for each flaw in its drawing that has been logged.
  lm_log_quota log_quota;
  struct {
    uint32_t host_calls, shapes;
  } cost; // Of this step.
};

typedef struct {
  lm_plugin *all;     // In the bundle's order, which has each after those that it depends on.
  size_t count;       // Of those that have been loaded.
  lm_font_list fonts; // Of all of them.

  // For loading.
  lm_bundle unloaded;
  size_t total;
  const lm_board *board;
  lm_supervisor supervisor;
  lm_arena memory;
  uint32_t heap_percent; // Of what it asked for, each script gets this much.

  char reply[160]; // The text or bytes that a host function returns or throws.
} lm_plugins;

// False only if `memory`, which is theirs from now on, cannot hold their table.
bool lm_plugins_init(lm_plugins *plugins, lm_bundle bundle, const lm_board *board,
                     lm_supervisor supervisor, lm_arena memory);

static inline bool lm_plugins_are_loading(const lm_plugins *plugins) {
  return plugins->count < plugins->total;
}

// Loads and starts the bundle's next script.
void lm_plugins_load_next(lm_plugins *plugins);

// Renews what each plugin may use in one step, and gives each the peaks that are new.
void lm_plugins_begin_step(lm_plugins *plugins, const lm_maxima *new_peaks);

void lm_plugins_run_timers(lm_plugins *plugins, uint64_t now_us);

// Gives each lm_file_reply to the plugin that asked.
void lm_plugins_deliver_file_replies(lm_ring *replies);

// Calls a handler that takes no arguments.
void lm_plugins_call_all(lm_plugins *plugins, const char *handler);

void lm_plugins_stop(lm_plugins *plugins);

// Gives whether the handler returned true. A plugin that faults is stopped, and its supervisor is
// told; calling it again does nothing.
bool lm_plugin_call(lm_plugin *plugin, const char *handler, const lm_value *args, size_t count);

// Stops a running plugin as if it had faulted.
void lm_plugin_dismiss(lm_plugin *plugin, const char *reason);

static inline bool lm_plugin_can(const lm_plugin *plugin, lm_capability capability) {
  return (plugin->script.capabilities >> capability & 1) != 0;
}
