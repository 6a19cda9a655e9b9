// The bytes that a fuzzer has made up. Past their end, everything reads as zero.
#pragma once

#include "base/bytes.h"

extern lm_bytes fuzz_input;

static inline lm_bytes fuzz_take(size_t size) {
  lm_bytes taken = {fuzz_input.data, size < fuzz_input.size ? size : fuzz_input.size};
  fuzz_input = (lm_bytes){fuzz_input.data + taken.size, fuzz_input.size - taken.size};
  return taken;
}

static inline uint8_t fuzz_byte(void) {
  lm_bytes taken = fuzz_take(1);
  return taken.size > 0 ? taken.data[0] : 0;
}

// What the engine in engine.c does when a plugin is called.
typedef enum {
  FUZZ_DRAWS_ASSETS, // Draws each of the bundle's fonts and images.
  FUZZ_SERVES,       // Adds a characteristic, without which there is no install service.
  FUZZ_DRAWS,        // Makes drawing calls from the input.
  FUZZ_CALLS,        // Makes any calls from the input.
} fuzz_behaviour;

extern fuzz_behaviour fuzz_plugins;

// Ends the run, and says where, unless it holds.
#define FUZZ_EXPECT(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
void fuzz_fail(const char *condition, const char *file, int line);

// Counts that an input has got this far, so that a target which has gone blind fails its test. The
// name must last. Each is printed at the end, with its count.
void fuzz_reach(const char *name);

// The rest of the input, in a block of its exact size. The caller frees it.
uint8_t *fuzz_take_copy(size_t *size);

// The same, with a parcel's size and its header's checksum put right, or none would get past them.
uint8_t *fuzz_take_parcel(size_t *size);

void fuzz_assets(void);
void fuzz_bluetooth(void);
void fuzz_bundle(void);
void fuzz_drawing(void);
void fuzz_host(void);
void fuzz_locker(void);
void fuzz_nmea(void);
void fuzz_parcel(void);
void fuzz_receiver(void);
void fuzz_saved(void);
void fuzz_update(void);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
