// Starts the board with made-up values under each key that it asks its store for.
#include "base/crc32.h"
#include "base/maths.h"
#include "rig.h"

#include <string.h>

static lm_calibration calibration;

// Any other value is all but sure to be refused as a whole, and so to reach little.
static void change_floats(void *floats, size_t size) {
  for (int edits = fuzz_byte() % 3; edits > 0; edits--) {
    size_t at = fuzz_byte() % (size / sizeof(float)) * sizeof(float);
    lm_bytes bits = fuzz_take(sizeof(float));
    memcpy((uint8_t *)floats + at, bits.data, bits.size);
  }
}

static void write_plausible(const lm_store *store, const char *key) {
  if (strcmp(key, "calibration") == 0) {
    change_floats(&calibration, sizeof calibration);
    lm_saved_write(store, key, &calibration, sizeof calibration);
  } else if (strcmp(key, "learnt") == 0) {
    uint32_t crc = lm_crc32(0, &calibration, sizeof calibration);
    lm_saved_lessons lessons = {1, crc, lm_learnt_default()};
    lessons.learnt.calibration_c = 33;
    change_floats(&lessons.learnt, sizeof lessons.learnt);
    lm_saved_write(store, key, &lessons, sizeof lessons);
  } else {
    size_t size = strcmp(key, "maxima") == 0 ? sizeof(lm_maxima) : LM_PARCEL_BUILD_BYTES;
    lm_bytes data = fuzz_take(size);
    lm_saved_write(store, key, data.data, data.size);
  }
}

static size_t read_made_up(void *context, const char *key, uint8_t value[LM_STORE_VALUE_BYTES]) {
  lm_store store = sim_store_interface(context);
  uint8_t kind = fuzz_byte() % 8;
  if (kind < 6) {
    write_plausible(&store, key);
  } else {
    lm_bytes data = fuzz_take(fuzz_byte() % LM_STORE_VALUE_BYTES);
    (void)(kind == 6 ? store.write(context, key, data)
                     : lm_saved_write(&store, key, data.data, data.size));
  }
  return store.read(context, key, value);
}

void fuzz_saved(void) {
  calibration = lm_calibration_for_tilt(45);
  fuzz_boot(fuzz_sound_bundle(), FUZZ_DRAWS_ASSETS);
  sim.board.store.read = read_made_up;
  lm_runtime_start(&sim.runtime, &sim.board);
  if (sim.runtime.sensing.motion.learning.learnt.calibration_c == 33) {
    fuzz_reach("recalled");
  }
  sim.is_showing = false;
  sim_advance(&sim, 50000, &sim.log);

  const lm_maxima *maxima = &sim.runtime.instruments.maxima;
  const lm_reading *reading = &sim.runtime.instruments.reading;
  FUZZ_EXPECT(maxima->lean_left_deg >= 0 && maxima->brake_g >= 0 && maxima->wheelie_deg < 1e3f);
  FUZZ_EXPECT(reading->quality != LM_QUALITY_NO_DATA);
  FUZZ_EXPECT(lm_absf(reading->roll_deg) <= 180 && lm_absf(reading->pitch_deg) <= 90);
}
