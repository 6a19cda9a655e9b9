#include "engines/jerryscript/port.h"

#include "base/decimal.h"
#include "base/text.h"

#include <jerryscript-port.h>

// A board defines this to suit its script task. It holds whatever limit the library was built with.
// In the simulator, with the larger frames of 64 bits, this lets calls go about as deep as on a
// chip.
#ifndef LM_JERRY_STACK_BYTES
#define LM_JERRY_STACK_BYTES (32 * 1024)
#endif

enum {
  TRACE_DEPTH = 8,
  WORK_PER_CHECK = 16, // Few enough that the stack grows little between two checks.
};

lm_jerry_state lm_jerry;

typedef struct {
  lm_script_error *report;
  int depth;
} trace;

// It allocates nothing, as the heap may be full.
static bool append_frame(jerry_frame_t *frame, void *context) {
  trace *so_far = context;
  const jerry_frame_location_t *location = jerry_frame_location(frame);
  if (location != NULL) {
    char line[LM_DECIMAL_BYTES];
    char column[LM_DECIMAL_BYTES];
    char text[32];
    LM_TEXT_JOIN(text, "\n:", lm_decimal_whole(line, location->line), ":",
                 lm_decimal_whole(column, location->column));
    lm_text_append(so_far->report->text, sizeof so_far->report->text, text);
  }
  return ++so_far->depth < TRACE_DEPTH;
}

void lm_engine_trace(lm_script *script, lm_script_error *report) {
  (void)script;
  jerry_backtrace_capture(append_frame, &(trace){.report = report});
}

void lm_jerry_abandon(const char *cause) {
  lm_jerry_stop_supervising();
  LM_TEXT_JOIN(lm_jerry.error->text, cause);
  lm_engine_trace(lm_jerry.script, lm_jerry.error);
  longjmp(lm_jerry.escape, 1);
}

void jerry_port_fatal(jerry_fatal_code_t code) {
  lm_jerry_abandon(code == JERRY_FATAL_OUT_OF_MEMORY ? LM_FAULT_OUT_OF_MEMORY
                                                     : "The engine failed.");
}

size_t jerry_port_context_alloc(size_t context_size) {
  lm_jerry.has_external_contexts = true;
  size_t size = lm_jerry.script->heap_bytes + context_size;
  size_t available = lm_engine_memory_bytes(lm_jerry.script->heap_bytes);
  // Rounded down, so that the heap never passes the 512 KB that the engine's pointers can reach.
  return (size < available ? size : available) & ~(size_t)7;
}

void lm_jerry_supervise(const void *frame, uint32_t work) {
  lm_jerry.work_until_check = WORK_PER_CHECK;
  lm_jerry.checks_left = work / WORK_PER_CHECK;
  lm_jerry.stack_floor = (uintptr_t)frame - LM_JERRY_STACK_BYTES;
}

void lm_jerry_stop_supervising(void) {
  lm_jerry.work_until_check = UINT32_MAX;
}

// Out of line, as its caller is the engine's hottest function.
__attribute__((noinline)) static struct jerry_context_t *check_and_get_context(void) {
  if ((uintptr_t)__builtin_frame_address(0) < lm_jerry.stack_floor) {
    lm_jerry_abandon(LM_FAULT_OUT_OF_STACK);
  }
  if (--lm_jerry.checks_left == 0 || lm_deadline_has_passed(&lm_jerry.script->deadline)) {
    lm_jerry_abandon(LM_FAULT_TOO_LONG);
  }
  lm_jerry.work_until_check = WORK_PER_CHECK;
  return (struct jerry_context_t *)lm_jerry.script->memory;
}

struct jerry_context_t *jerry_port_context_get(void) {
  if (--lm_jerry.work_until_check == 0) {
    return check_and_get_context();
  }
  return (struct jerry_context_t *)lm_jerry.script->memory;
}

// Scripts have no clock, files or console of the engine's, so the remaining hooks have no work.

void jerry_port_context_free(void) {
}

void jerry_port_init(void) {
}

void jerry_port_log(const char *message) {
  (void)message;
}

double jerry_port_current_time(void) {
  return 0;
}

int32_t jerry_port_local_tza(double unix_ms) {
  (void)unix_ms;
  return 0;
}

jerry_char_t *jerry_port_path_normalize(const jerry_char_t *path, jerry_size_t size) {
  (void)path;
  (void)size;
  return NULL;
}

void jerry_port_path_free(jerry_char_t *path) {
  (void)path;
}

jerry_size_t jerry_port_path_base(const jerry_char_t *path) {
  (void)path;
  return 0;
}

jerry_char_t *jerry_port_source_read(const char *name, jerry_size_t *size) {
  (void)name;
  *size = 0;
  return NULL;
}

void jerry_port_source_free(jerry_char_t *source) {
  (void)source;
}
