// Everything that the runtime needs of a board.
//
// A board fills this in, calls lm_runtime_start, and then drives the runtime from up to three
// tasks: see app/runtime.h. All functions here are called from the task that calls lm_runtime_step.
#pragma once

#include "base/arena.h"
#include "base/bytes.h"
#include "generated/contract.h"
#include "gfx/renderer.h"

enum {
  LM_BUNDLE_SLOTS = 2,
  LM_STORE_KEY_BYTES = 16, // With the terminator: the limit of ESP-IDF's NVS.
  LM_STORE_VALUE_BYTES = 128,
};

// Small values that outlast power and new firmware.
typedef struct {
  void *context;
  // Gives the value's size, or 0 if there is none.
  size_t (*read)(void *context, const char *key, uint8_t value[LM_STORE_VALUE_BYTES]);
  // A power cut must leave the old value or the new one. After false, the runtime tries again.
  bool (*write)(void *context, const char *key, lm_bytes value);
} lm_store;

typedef struct {
  void *context;
  uint32_t capabilities; // A bit for each lm_capability that it has.
  uint32_t random_seed;
  lm_panel panel;
  lm_store store;
  // For script heaps and tables that are seldom read. It may be slow, as PSRAM is.
  lm_arena memory;
  // Flash, mapped for reading. A slot may hold anything.
  lm_bytes bundle_slots[LM_BUNDLE_SLOTS];
  // Since power came on. It never wraps.
  uint64_t (*now_us)(void *context);
  // `source` is a plugin's id, or LM_DEVICE_OWNER.
  void (*log)(void *context, lm_log_level level, const char *source, const char *text);
} lm_board;
