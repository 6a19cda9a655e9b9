// Gives made-up text to the parser, and all that it takes for a fix to the circuit.
#include "base/maths.h"
#include "gnss/circuit.h"
#include "gnss/receiver.h"
#include "input.h"

#include <stdio.h>
#include <stdlib.h>

static void check_passing(void *context, const lm_passing *passing) {
  const lm_receiver *receiver = context;
  FUZZ_EXPECT(passing->time_us <= receiver->fix.time_us + 1000 && lm_is_finite(passing->change_s));
  fuzz_reach("passing");
}

static void check_fix(const lm_fix *fix) {
  bool is_on_earth = abs(fix->place.latitude) <= 90 * LM_UNITS_PER_DEG &&
                     abs(fix->place.longitude) <= 180 * LM_UNITS_PER_DEG;
  FUZZ_EXPECT(is_on_earth && fix->speed_mps >= 0);
  FUZZ_EXPECT(fix->heading_deg >= 0 && fix->heading_deg <= 360);
}

// Most checksums are put right, or no changed sentence would get past them.
static lm_bytes next_text(uint8_t *sum) {
  static char sealed[4];
  lm_bytes text = fuzz_take(1);
  if (text.data[0] == '*' && *sum % 16 != 0) {
    return (lm_bytes){(uint8_t *)sealed, (size_t)snprintf(sealed, sizeof sealed, "*%02X", *sum)};
  }
  *sum = text.data[0] == '$' ? 0 : *sum ^ text.data[0];
  return text;
}

void fuzz_nmea(void) {
  // On the heap, so that the sanitizer sees a write past their ends.
  lm_receiver *receiver = malloc(sizeof *receiver);
  lm_circuit *circuit = malloc(sizeof *circuit);
  lm_receiver_init(receiver);
  lm_circuit_init(circuit, (lm_circuit_listener){receiver, check_passing});
  lm_circuit_watch(circuit, NULL);
  if (fuzz_input.size % 3 == 0) {
    lm_circuit_mark(circuit, 1000 * fuzz_input.size);
  }
  uint8_t sum = 0;
  for (uint64_t now_us = 0; fuzz_input.size > 0; now_us += 6250) {
    lm_receiver_feed(receiver, next_text(&sum), now_us);
    while (lm_receiver_next(receiver, now_us)) {
      check_fix(&receiver->fix);
      lm_fix_place_at(&receiver->fix, now_us);
      lm_circuit_feed(circuit, &receiver->fix);
    }
  }
  free(receiver);
  free(circuit);
}
