// The one way in which data passes between tasks: a queue with one writer and one reader.
// Neither side locks or waits, so neither can hold up the other.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint8_t *items;
  size_t item_size;
  uint32_t capacity;
  _Atomic uint32_t pushed;
  _Atomic uint32_t popped;
} lm_ring;

// `capacity` is a power of two. Call this before either task uses the ring.
void lm_ring_init(lm_ring *ring, void *items, size_t item_size, uint32_t capacity);

// For the writer. False if the ring is full.
bool lm_ring_push(lm_ring *ring, const void *item);

// For the writer: at least this many pushes will succeed.
uint32_t lm_ring_room(const lm_ring *ring);

// For the reader. False if the ring is empty.
bool lm_ring_pop(lm_ring *ring, void *item);

// For the reader: at least this many pops will succeed.
uint32_t lm_ring_count(const lm_ring *ring);

#define LM_RING_INIT(ring, array)                                                                  \
  lm_ring_init(ring, array, sizeof((array)[0]), sizeof(array) / sizeof((array)[0]))
