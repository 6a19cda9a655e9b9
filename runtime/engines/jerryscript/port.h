// What JerryScript asks of the platform: which context is current, and what to do when it must
// stop.
#pragma once

#include "engines/engine.h"

#include <jerryscript.h>
#include <setjmp.h>

enum {
  // Room for the engine's context structure, which comes before the heap in a script's memory.
  LM_JERRY_CONTEXT_BYTES = 4096
};

// The engine's hooks take no argument, so this is the runtime's only global state.
typedef struct {
  lm_script *script;
  lm_script_error *error;
  uint32_t loop_turns_left;
  uint32_t work_until_check, checks_left;
  uintptr_t stack_floor;
  jmp_buf escape;
  bool has_external_contexts; // Set once the engine has asked for one.
} lm_jerry_state;

extern lm_jerry_state lm_jerry;

// The engine's own halt callback sees only loops. From this call on, the script is also abandoned
// if it does too much work of any kind, such as recursion or a regex's backtracking, or takes too
// much of the stack below `frame`, or passes its deadline. Work is counted, so that simulated runs
// repeat. The deadline is for work that is slow on the chip, as all arithmetic on doubles is.
//
// A unit of work is one request for the context, which the engine makes wherever it touches its
// heap or checks its stack: one in every 50 to 100 instructions. With tuning.h there are fewer.
void lm_jerry_supervise(const void *frame, uint32_t work);

// For calls into the engine that run no script, and have no `escape`.
void lm_jerry_stop_supervising(void);

// Ends the running script from any depth: writes the error, with the calls under way, and jumps to
// `escape`. The context is unusable afterwards, but it owns nothing outside its block of memory.
_Noreturn void lm_jerry_abandon(const char *cause);
