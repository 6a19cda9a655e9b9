// The engine interface on JerryScript 3: one external context for each script.
#include "engines/engine.h"

#include "base/bytes.h"
#include "engines/jerryscript/port.h"
#include "engines/jerryscript/values.h"

#include <string.h>

#if JERRY_API_MAJOR_VERSION != 3
#error "LeanOMeter needs JerryScript 3"
#endif

#define QUOTED(text) #text
#define VERSION_TEXT(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

enum {
  TURNS_PER_POLL = 1000,
  LOADING_TURNS = 10 * LM_LIMIT_LOOP_TURNS,
  // Over twice what a simple loop takes to reach its limit, and well inside a board's watchdog of
  // 10 s.
  CALL_WORK = 3 * 1000 * 1000,
  LOADING_WORK = 10 * 1000 * 1000,
  INIT_STACK_BYTES = 512, // More than jerry_init has used when it notes the stack's base.
};

const char *lm_engine_name(void) {
  return "JerryScript " VERSION_TEXT(JERRY_API_MAJOR_VERSION, JERRY_API_MINOR_VERSION,
                                     JERRY_API_PATCH_VERSION);
}

size_t lm_engine_memory_bytes(uint32_t heap_bytes) {
  return LM_JERRY_CONTEXT_BYTES + heap_bytes;
}

static jerry_value_t count_loop_turns(void *unused) {
  (void)unused;
  if (lm_jerry.loop_turns_left < TURNS_PER_POLL) {
    lm_jerry_abandon(LM_FAULT_TOO_LONG);
  }
  lm_jerry.loop_turns_left -= TURNS_PER_POLL;
  return jerry_undefined();
}

static void enter(lm_script *script, uint32_t loop_turns, uint32_t work, lm_script_error *error) {
  lm_jerry.script = script;
  lm_jerry.loop_turns_left = loop_turns;
  lm_jerry.error = error;
  lm_jerry_supervise(__builtin_frame_address(0), work);
}

// The engine measures its stack from where jerry_init found it, and takes any call from further up
// for an overflow. Callers put this much on the stack, to stand below that point. They are kept
// apart from the functions that call setjmp, which on Xtensa must not move their stack pointer.
static size_t stack_padding(const lm_script *script, const void *frame) {
  uintptr_t depth = (uintptr_t)frame;
  return INIT_STACK_BYTES + (depth > script->stack_base ? depth - script->stack_base : 0);
}

#define PAD_STACK(script)                                                                          \
  *(volatile char *)__builtin_alloca(stack_padding(script, __builtin_frame_address(0))) = 0

// Frees a result, and then runs the promise jobs that were queued. False if either threw.
static bool finish(jerry_value_t result) {
  if (!jerry_value_is_exception(result)) {
    jerry_value_free(result);
    result = jerry_run_jobs();
  }
  if (jerry_value_is_exception(result)) {
    lm_jerry_describe(jerry_exception_value(result, true), lm_jerry.error);
    return false;
  }
  jerry_value_free(result);
  return true;
}

static jerry_value_t run_source(const char *source) {
  jerry_parse_options_t options = {
      .options = JERRY_PARSE_STRICT_MODE | JERRY_PARSE_HAS_SOURCE_NAME,
      .source_name = jerry_string_sz("js"),
  };
  const jerry_char_t *text = (const jerry_char_t *)source;
  jerry_size_t size = (jerry_size_t)strlen(source);
  bool is_valid = jerry_validate_string(text, size, JERRY_ENCODING_UTF8);
  jerry_value_t code = is_valid ? jerry_parse(text, size, &options)
                                : jerry_throw_sz(JERRY_ERROR_SYNTAX, "The source is not UTF-8.");
  jerry_value_free(options.source_name);
  if (jerry_value_is_exception(code)) {
    return code;
  }
  jerry_value_t result = jerry_run(code);
  jerry_value_free(code);
  return result;
}

__attribute__((noinline)) static bool open_context(lm_script *script) {
  script->stack_base = (uintptr_t)__builtin_frame_address(0);
  jerry_init(JERRY_INIT_EMPTY);
  PAD_STACK(script);
  jerry_halt_handler(TURNS_PER_POLL, count_loop_turns, NULL);
  lm_jerry_install_host();
  if (!finish(run_source(script->source))) {
    return false;
  }
  jerry_value_t global = jerry_current_realm();
  script->handle = jerry_object_get_sz(global, "__plugin");
  jerry_value_free(global);
  return true;
}

bool lm_engine_open(lm_script *script, lm_script_error *error) {
  enter(script, LOADING_TURNS, LOADING_WORK, error);
  if (setjmp(lm_jerry.escape) != 0) {
    return false;
  }
  return open_context(script);
}

static jerry_value_t call_handler(jerry_value_t handlers, const char *name, const lm_value *args,
                                  size_t count) {
  jerry_value_t function = jerry_object_get_sz(handlers, name);
  if (!jerry_value_is_function(function)) {
    jerry_value_free(function);
    return jerry_undefined();
  }
  jerry_value_t values[LM_LIMIT_ARGUMENTS];
  for (size_t i = 0; i < count; i++) {
    values[i] = lm_jerry_value(args[i]);
  }
  jerry_value_t result = jerry_call(function, handlers, values, (jerry_size_t)count);
  for (size_t i = 0; i < count; i++) {
    jerry_value_free(values[i]);
  }
  jerry_value_free(function);
  return result;
}

__attribute__((noinline)) static bool call_padded(lm_script *script, const char *handler,
                                                  const lm_value *args, size_t count,
                                                  bool *is_true) {
  PAD_STACK(script);
  jerry_value_t result = call_handler(script->handle, handler, args, count);
  *is_true = jerry_value_is_true(result);
  return finish(result);
}

bool lm_engine_call(lm_script *script, const char *handler, const lm_value *args, size_t count,
                    bool *is_true, lm_script_error *error) {
  enter(script, LM_LIMIT_LOOP_TURNS, CALL_WORK, error);
  if (setjmp(lm_jerry.escape) != 0) {
    return false;
  }
  return call_padded(script, handler, args, count, is_true);
}

uint32_t lm_engine_heap_used(lm_script *script) {
  jerry_heap_stats_t stats = {0};
  lm_jerry.script = script;
  lm_jerry_stop_supervising();
  jerry_heap_gc(JERRY_GC_PRESSURE_LOW);
  jerry_heap_stats(&stats);
  return (uint32_t)stats.allocated_bytes;
}

// A context owns nothing outside its script's memory, so there is nothing to give back.
void lm_engine_close(lm_script *script) {
  (void)script;
}

// The engine can be asked about most of its build options, but these two must be tried.
static const char *probe(lm_arena scratch) {
  lm_script_error error;
  lm_script script = {
      // Over 100 KB of stack: more than any sane limit allows.
      .source = "function f(n) { return n && 1 + f(n - 1); } f(1000);",
      .heap_bytes = LM_LIMIT_MIN_HEAP_BYTES,
      .memory = lm_arena_take(&scratch, lm_engine_memory_bytes(LM_LIMIT_MIN_HEAP_BYTES)),
  };
  if (script.memory == NULL) {
    return "memory for a context";
  }
  bool survived = lm_engine_open(&script, &error);
  if (!lm_jerry.has_external_contexts) {
    return "JERRY_EXTERNAL_CONTEXT";
  }
  return survived ? "JERRY_STACK_LIMIT" : NULL;
}

const char *lm_engine_missing_feature(lm_arena scratch) {
  static const struct {
    jerry_feature_t feature;
    const char *option;
  } NEEDED[] = {
      {JERRY_FEATURE_JS_PARSER, "JERRY_PARSER"},
      {JERRY_FEATURE_ERROR_MESSAGES, "JERRY_ERROR_MESSAGES"},
      {JERRY_FEATURE_LINE_INFO, "JERRY_LINE_INFO"},
#ifndef LM_JERRY_WITHOUT_HEAP_STATS
      {JERRY_FEATURE_HEAP_STATS, "JERRY_MEM_STATS"},
#endif
      {JERRY_FEATURE_VM_EXEC_STOP, "JERRY_VM_HALT"},
      {JERRY_FEATURE_TYPEDARRAY, "the es.next profile"},
  };
  for (size_t i = 0; i < LM_COUNT(NEEDED); i++) {
    if (!jerry_feature_enabled(NEEDED[i].feature)) {
      return NEEDED[i].option;
    }
  }
  return probe(scratch);
}
