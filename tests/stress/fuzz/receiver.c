// The LC76G's driver, on a bus whose answers are made up. When they end, the receiver is well.
#include "drivers/lc76g.h"
#include "input.h"

#include <stdlib.h>
#include <string.h>

enum {
  REQUEST_BYTES = 8,
  ROOMY_BYTES = 100,
  RECOVERY_US = 3000000,
};

static uint64_t now_us;
static uint32_t requested_bytes;

static uint64_t read_clock(void *context) {
  (void)context;
  return now_us;
}

static void set_reset(void *context, bool is_high) {
  (void)context;
  if (is_high) {
    fuzz_reach("reset");
  }
}

static bool transfer(void *context, uint8_t address, lm_bytes written, uint8_t *read, size_t size) {
  (void)context;
  (void)address;
  uint8_t kind = fuzz_byte() % 8;
  if (kind >= 5) {
    return false;
  }
  if (written.size == REQUEST_BYTES) {
    requested_bytes = lm_read_u32(written.data + 4);
  } else if (written.size > 1 || size > 0) {
    FUZZ_EXPECT(written.size + size == requested_bytes);
  }
  if (size > 0) {
    const size_t NOISE_BYTES[] = {0, 1, 2, 2, 4};
    lm_bytes noise = fuzz_take(NOISE_BYTES[kind] < size ? NOISE_BYTES[kind] : size);
    memset(read, 0, size);
    read[0] = ROOMY_BYTES;
    memcpy(read, noise.data, noise.size);
  }
  return true;
}

static size_t step(lm_lc76g *receiver) {
  // On the heap, so that the sanitizer sees a write past its end.
  uint8_t *text = malloc(LM_LC76G_LONGEST_READ);
  now_us = receiver->due_us;
  size_t size = lm_lc76g_step(receiver, text);
  FUZZ_EXPECT(size <= LM_LC76G_LONGEST_READ && receiver->due_us > now_us);
  free(text);
  return size;
}

void fuzz_receiver(void) {
  const lm_i2c bus = {.transfer = transfer};
  const lm_timer timer = {.now_us = read_clock};
  lm_lc76g receiver = {.bus = &bus, .timer = &timer, .reset = {.set = set_reset}};
  now_us = 0;
  while (fuzz_input.size > 0 && receiver.health != LM_LC76G_ABSENT) {
    step(&receiver);
  }
  for (uint64_t end_us = now_us + RECOVERY_US; receiver.health != LM_LC76G_ABSENT;) {
    FUZZ_EXPECT(now_us < end_us);
    if (step(&receiver) > 0) {
      FUZZ_EXPECT(receiver.health == LM_LC76G_WORKING);
      fuzz_reach("recovered");
      return;
    }
  }
}
