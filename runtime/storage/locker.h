// A plugin's own storage: texts under keys, which outlast a power cut at any moment.
//
// They are read from memory. Each change is added to the end of a bank in flash, which is one small
// write and no erase. When the bank runs out, the entries are written afresh to the locker's other
// bank, whose header comes last, so that one of the two is always whole. Erasing holds frames up,
// so that and the change of bank are done beforehand, while the bike stands still.
#pragma once

#include "base/arena.h"
#include "board/flash.h"
#include "storage/entries.h"

enum {
  LM_BANK_BYTES = 2 * LM_LIMIT_STORAGE_BYTES,
  LM_LOCKER_BYTES = 2 * LM_BANK_BYTES,
  LM_MOST_LOCKERS = 32,
};

typedef struct lm_locker lm_locker;

struct lm_locker {
  lm_locker *next;
  const lm_flash *flash;
  const char *owner;
  uint32_t start;      // In the flash.
  uint32_t generation; // Of the bank in use, and 0 while there is none. Odd ones are the second.
  uint32_t used_bytes; // Of that bank.
  uint32_t blank_spare_bytes;
  bool is_spoilt; // The bank cannot take what has changed.
  uint64_t spent_until_us, retry_us;
  lm_entries entries;
  uint32_t unsaved_bytes;
  uint8_t unsaved[4096];
};

// Starts zeroed, but for `flash`.
typedef struct {
  const lm_flash *flash;
  lm_locker *first;
} lm_lockers;

// Loads the owner's locker, or sets one aside. NULL if none is free, or `memory` is too small.
lm_locker *lm_lockers_open(lm_lockers *lockers, const char *owner, lm_arena *memory);

// NULL unless it has been opened.
lm_locker *lm_lockers_find(const lm_lockers *lockers, const char *owner);

// Writes what has changed. While `is_still`, it also does a little of the erasing that will be
// needed.
void lm_lockers_save(lm_lockers *lockers, uint64_t now_us, bool is_still);

// Erases every locker, whoever's it is. None may be used afterwards.
bool lm_lockers_erase(lm_lockers *lockers);

// An empty `value` removes the key. False, and no change, if the key or the value is too long,
// there is no room, or the owner has been writing fast enough to wear the flash out.
bool lm_locker_set(lm_locker *locker, const char *key, const char *value, uint64_t now_us);
