// Values in the board's store, each with a version and a checksum, and the timing of their writes.
#pragma once

#include "board.h"

typedef enum {
  LM_SAVED_OK,
  LM_SAVED_ABSENT, // Or written by a later release, which this one cannot read.
  LM_SAVED_DAMAGED,
} lm_saved_status;

// `*size` is the room in `data` beforehand, and the value's size afterwards.
lm_saved_status lm_saved_read(const lm_store *store, const char *key, void *data, size_t *size);

// The same for a value of known size. `data` is left alone unless it was read.
lm_saved_status lm_saved_read_struct(const lm_store *store, const char *key, void *data,
                                     size_t size);

bool lm_saved_write(const lm_store *store, const char *key, const void *data, size_t size);

// Gathers changes that come close together into one write, to spare the flash. Starts zeroed.
typedef struct {
  bool is_pending;
  uint64_t due_us, latest_us;
} lm_save_timer;

// Notes a change. It is due once `quiet_us` pass without another, or five times that at the most.
void lm_save_timer_touch(lm_save_timer *timer, uint64_t now_us, uint64_t quiet_us);

// True once for each batch of changes. A `now_us` of UINT64_MAX makes any pending batch due.
bool lm_save_timer_take(lm_save_timer *timer, uint64_t now_us);
