// Hands each input to the target that FUZZ_TARGET names.
#include "input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name;
  void (*run)(void);
} TARGETS[] = {
    {"assets", fuzz_assets},   {"bluetooth", fuzz_bluetooth}, {"bundle", fuzz_bundle},
    {"drawing", fuzz_drawing}, {"host", fuzz_host},           {"locker", fuzz_locker},
    {"nmea", fuzz_nmea},       {"parcel", fuzz_parcel},       {"receiver", fuzz_receiver},
    {"saved", fuzz_saved},     {"update", fuzz_update},
};

lm_bytes fuzz_input;

static struct {
  const char *name;
  unsigned count;
} reached[256];

void fuzz_fail(const char *condition, const char *file, int line) {
  fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
  abort();
}

void fuzz_reach(const char *name) {
  size_t at = 0;
  while (reached[at].name != NULL && reached[at].name != name) {
    at++;
  }
  reached[at].name = name;
  reached[at].count++;
}

static void print_reached(void) {
  for (size_t at = 0; reached[at].name != NULL; at++) {
    printf("%s %u\n", reached[at].name, reached[at].count);
  }
}

uint8_t *fuzz_take_copy(size_t *size) {
  lm_bytes bytes = fuzz_take(SIZE_MAX);
  *size = bytes.size;
  return memcpy(malloc(bytes.size + (bytes.size == 0)), bytes.data, bytes.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static void (*run)(void);
  for (size_t i = 0; run == NULL; i++) {
    FUZZ_EXPECT(i < LM_COUNT(TARGETS));
    if (strcmp(TARGETS[i].name, getenv("FUZZ_TARGET")) == 0) {
      run = TARGETS[i].run;
      atexit(print_reached);
    }
  }
  fuzz_input = (lm_bytes){data, size};
  run();
  fuzz_reach("inputs");
  return 0;
}
