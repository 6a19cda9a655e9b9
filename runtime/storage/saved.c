#include "storage/saved.h"

#include "base/crc32.h"

#include <string.h>

// A stored value is a version byte, the data, and a CRC-32 of the key and both.
enum {
  SAVED_VERSION = 1,
  CHECKSUM_BYTES = 4,
  OVERHEAD_BYTES = 1 + CHECKSUM_BYTES,
  LONGEST_WAIT_FACTOR = 5,
};

static uint32_t checksum(const char *key, const uint8_t *stored, size_t size) {
  return lm_crc32(lm_crc32(0, key, strlen(key)), stored, size - CHECKSUM_BYTES);
}

lm_saved_status lm_saved_read(const lm_store *store, const char *key, void *data, size_t *size) {
  uint8_t stored[LM_STORE_VALUE_BYTES];
  size_t stored_size = store->read(store->context, key, stored);
  if (stored_size == 0) {
    return LM_SAVED_ABSENT;
  }
  if (stored_size < OVERHEAD_BYTES ||
      checksum(key, stored, stored_size) != lm_read_u32(stored + stored_size - CHECKSUM_BYTES)) {
    return LM_SAVED_DAMAGED;
  }
  if (stored[0] != SAVED_VERSION) {
    return LM_SAVED_ABSENT;
  }
  if (stored_size - OVERHEAD_BYTES > *size) {
    return LM_SAVED_DAMAGED;
  }
  *size = stored_size - OVERHEAD_BYTES;
  memcpy(data, stored + 1, *size);
  return LM_SAVED_OK;
}

lm_saved_status lm_saved_read_struct(const lm_store *store, const char *key, void *data,
                                     size_t size) {
  uint8_t found[LM_STORE_VALUE_BYTES];
  size_t found_size = sizeof found;
  lm_saved_status status = lm_saved_read(store, key, found, &found_size);
  if (status != LM_SAVED_OK) {
    return status;
  }
  if (found_size != size) {
    return LM_SAVED_DAMAGED;
  }
  memcpy(data, found, size);
  return LM_SAVED_OK;
}

bool lm_saved_write(const lm_store *store, const char *key, const void *data, size_t size) {
  uint8_t stored[LM_STORE_VALUE_BYTES] = {SAVED_VERSION};
  size_t stored_size = size + OVERHEAD_BYTES;
  if (stored_size > sizeof stored) {
    return false;
  }
  memcpy(stored + 1, data, size);
  lm_write_u32(stored + 1 + size, checksum(key, stored, stored_size));
  return store->write(store->context, key, (lm_bytes){stored, stored_size});
}

void lm_save_timer_touch(lm_save_timer *timer, uint64_t now_us, uint64_t quiet_us) {
  if (!timer->is_pending) {
    timer->is_pending = true;
    timer->latest_us = now_us + LONGEST_WAIT_FACTOR * quiet_us;
  }
  timer->due_us = now_us + quiet_us < timer->latest_us ? now_us + quiet_us : timer->latest_us;
}

bool lm_save_timer_take(lm_save_timer *timer, uint64_t now_us) {
  if (!timer->is_pending || now_us < timer->due_us) {
    return false;
  }
  timer->is_pending = false;
  return true;
}
