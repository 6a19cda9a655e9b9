#include "app/shutdown.h"

#include "app/runtime.h"
#include "storage/slots.h"

// How long a stalled card may hold the shutdown up.
static const uint64_t CARD_PATIENCE_US = 4000000;

void lm_shutdown_request(lm_runtime *runtime, lm_shutdown_kind kind) {
  if (runtime->shutdown.kind == LM_SHUTDOWN_NONE) {
    runtime->shutdown.kind = kind;
  }
}

static void erase_everything(const lm_runtime *runtime) {
  const lm_board *board = runtime->board;
  if (!board->store.erase(board->store.context) || !lm_slots_prefer(board, runtime->slot)) {
    board->log(board->context, LM_LOG_LEVEL_ERROR, LM_DEVICE_OWNER,
               "The settings were not erased.");
  }
  if (lm_board_has(board, LM_CAPABILITY_BLUETOOTH)) {
    board->radio.forget_bonds(board->radio.context);
  }
}

static void begin(lm_runtime *runtime) {
  const lm_board *board = runtime->board;
  lm_plugins_call_all(&runtime->plugins, "stop");
  lm_events_deliver(&runtime->events, &runtime->plugins);
  lm_logbook_close_all(&runtime->logbook, NULL);
  runtime->gatt.is_enabled = false;
  lm_gatt_step(&runtime->gatt, runtime);

  if (runtime->shutdown.kind == LM_SHUTDOWN_FACTORY_RESET) {
    erase_everything(runtime);
  } else {
    lm_runtime_save(runtime, UINT64_MAX);
  }
  lm_renderer_begin(&runtime->renderer, 0);
  lm_renderer_present(&runtime->renderer);
  board->panel.set_brightness(board->panel.context, 0);
}

void lm_shutdown_step(lm_runtime *runtime) {
  lm_shutdown *shutdown = &runtime->shutdown;
  if (!shutdown->has_begun) {
    shutdown->has_begun = true;
    shutdown->deadline_us = runtime->now_us + CARD_PATIENCE_US;
    begin(runtime);
  }
  if (!lm_logbook_is_drained(&runtime->logbook) && runtime->now_us < shutdown->deadline_us) {
    return;
  }
  const lm_system *system = &runtime->board->system;
  if (shutdown->kind == LM_SHUTDOWN_SLEEP) {
    system->sleep(system->context);
  } else {
    system->restart(system->context);
  }
}
