// Shares out one block of memory at start-up. Nothing is given back.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint8_t *next; // Aligned to 8 bytes.
  size_t bytes_left;
} lm_arena;

// Gives `size` bytes, aligned to 8 and not cleared, or NULL if there is no room.
static inline void *lm_arena_take(lm_arena *arena, size_t size) {
  size_t padded = (size + 7) & ~(size_t)7;
  if (padded < size || padded > arena->bytes_left) {
    return NULL;
  }
  void *block = arena->next;
  arena->next += padded;
  arena->bytes_left -= padded;
  return block;
}
