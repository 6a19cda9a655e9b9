// The simulated board, for the targets that need the whole runtime.
#pragma once

#include "input.h"
#include "sim/sim.h"

extern sim_board sim;

// The file that FUZZ_BUNDLE names.
lm_bytes fuzz_sound_bundle(void);

// Starts a new board, which stands still with an empty card. The slot is `bundle` itself, so that
// the sanitizer sees a read past its end.
void fuzz_boot(lm_bytes bundle, fuzz_behaviour behaviour);

// After a tenth of a second.
void fuzz_run_frame(void);

void fuzz_send(lm_radio_event_kind kind, uint32_t number, int characteristic, lm_bytes data);

// A bonded client, which listens to the first characteristic.
void fuzz_connect(void);
