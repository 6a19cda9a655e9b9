// Runs of bytes, and little-endian fields at any alignment.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define LM_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct {
  const uint8_t *data;
  size_t size;
} lm_bytes;

static inline uint16_t lm_read_u16(const uint8_t *at) {
  return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t lm_read_u32(const uint8_t *at) {
  return lm_read_u16(at) | (uint32_t)lm_read_u16(at + 2) << 16;
}

static inline void lm_write_u32(uint8_t *at, uint32_t value) {
  for (int i = 0; i < 4; i++) {
    at[i] = (uint8_t)(value >> 8 * i);
  }
}
