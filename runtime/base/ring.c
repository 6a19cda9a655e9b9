#include "base/ring.h"

#include <string.h>

void lm_ring_init(lm_ring *ring, void *items, size_t item_size, uint32_t capacity) {
  ring->items = items;
  ring->item_size = item_size;
  ring->capacity = capacity;
  atomic_init(&ring->pushed, 0);
  atomic_init(&ring->popped, 0);
}

static uint8_t *slot(const lm_ring *ring, uint32_t position) {
  return ring->items + (position & (ring->capacity - 1)) * ring->item_size;
}

uint32_t lm_ring_room(const lm_ring *ring) {
  return ring->capacity - (atomic_load_explicit(&ring->pushed, memory_order_relaxed) -
                           atomic_load_explicit(&ring->popped, memory_order_acquire));
}

bool lm_ring_push(lm_ring *ring, const void *item) {
  if (lm_ring_room(ring) == 0) {
    return false;
  }
  uint32_t pushed = atomic_load_explicit(&ring->pushed, memory_order_relaxed);
  memcpy(slot(ring, pushed), item, ring->item_size);
  atomic_store_explicit(&ring->pushed, pushed + 1, memory_order_release);
  return true;
}

bool lm_ring_pop(lm_ring *ring, void *item) {
  if (lm_ring_count(ring) == 0) {
    return false;
  }
  uint32_t popped = atomic_load_explicit(&ring->popped, memory_order_relaxed);
  memcpy(item, slot(ring, popped), ring->item_size);
  atomic_store_explicit(&ring->popped, popped + 1, memory_order_release);
  return true;
}

uint32_t lm_ring_count(const lm_ring *ring) {
  return atomic_load_explicit(&ring->pushed, memory_order_acquire) -
         atomic_load_explicit(&ring->popped, memory_order_relaxed);
}
