// An engine that runs no script. It calls the host as the worst script might.
#include "api/call.h"
#include "input.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

fuzz_behaviour fuzz_plugins;

static const double NUMBERS[] = {0,    1,     2,      3,    -1,       0.5,
                                 24,   100,   233,    360,  -1e30,    32767,
                                 1e-9, 1e300, 0x1p32, -720, HUGE_VAL, (double)NAN};
static const char *const WORDS[] = {
    "leanRight",
    "#f80",
    "light",
    "dot",
    "right",
    "medium",
    "°",
    "fff0",
    "/logs",
    "/logs/a/b*.csv",
    "/logs/a/b.csv",
    "/logs/a",
    "list",
    "send",
    "rename",
    "remove",
    "format",
    "device",
    "brightness",
    "mode",
    "64",
    "true",
    "released-theme",
};

// Each string and array gets a block of its exact size, so that the sanitizer sees a stray read.
static void *copy_of(lm_bytes bytes, size_t size) {
  return memcpy(calloc(size + (size == 0), 1), bytes.data, bytes.size);
}

// A live number: a reading, and then steps that mostly have their operands.
static lm_value make_formula(void **block) {
  float steps[2 * LM_LIMIT_LIVE_STEPS + 8] = {LM_LIVE_STEP_READING,
                                              fuzz_byte() % LM_LIVE_READING_COUNT};
  size_t count = 2;
  for (int left = fuzz_byte() % 4; left > 0 && count + 4 <= LM_COUNT(steps); left--) {
    uint8_t odds = fuzz_byte();
    steps[count++] = odds % 2 == 0 ? LM_LIVE_STEP_CONSTANT : LM_LIVE_STEP_READING;
    steps[count++] = odds % 2 == 0 ? (float)(int8_t)fuzz_byte() : (float)(fuzz_byte() % 12);
    steps[count] = (float)(odds < 240 ? LM_LIVE_STEP_PLUS + odds / 2 % 4 : odds - 244);
    count += 2;
    left += odds % 16 == 15;
  }
  size_t size = count * sizeof(float);
  *block = copy_of((lm_bytes){(uint8_t *)steps, size}, size);
  return (lm_value){.type = LM_VALUE_TYPE_BYTES, .size = size, .bytes = *block};
}

static lm_value make_value(void **block) {
  uint8_t kind = fuzz_byte() % 10;
  if (kind >= 8) {
    return make_formula(block);
  }
  if (kind <= 1) {
    return kind == 0 ? (lm_value){.type = LM_VALUE_TYPE_NONE} : lm_boolean(fuzz_byte() & 1);
  }
  if (kind <= 3) {
    return lm_number(kind == 2 ? NUMBERS[fuzz_byte() % LM_COUNT(NUMBERS)]
                               : 2 * (int8_t)fuzz_byte());
  }
  if (kind == 4) {
    return lm_string(WORDS[fuzz_byte() % LM_COUNT(WORDS)]);
  }
  lm_bytes bytes = fuzz_take(kind == 5 ? sizeof(double) : fuzz_byte());
  if (kind == 5) {
    double number = 0;
    memcpy(&number, bytes.data, bytes.size);
    return lm_number(number);
  }
  *block = copy_of(bytes, bytes.size + (kind == 6));
  return kind == 6 ? lm_string(*block)
                   : (lm_value){.type = LM_VALUE_TYPE_BYTES, .size = bytes.size, .bytes = *block};
}

// False if the call is refused.
static bool invoke(lm_script *script, size_t index, const lm_value *args, size_t count) {
  bool is_taken = lm_host_invoke(script, index, args, count, &(lm_value){0}) == NULL;
  if (is_taken) {
    fuzz_reach(lm_host_functions[index].name);
  }
  return is_taken;
}

static size_t choose_function(void) {
  size_t index = 0;
  for (size_t left = 1u + (uint8_t)(fuzz_byte() + 37 * fuzz_byte()); left > 0;) {
    index = (index + 1) % lm_host_function_count();
    left -= fuzz_plugins != FUZZ_DRAWS ||
            lm_host_functions[index].capabilities == 1u << LM_CAPABILITY_DRAW;
  }
  return index;
}

// Many take a name first, or after a number, and chance would seldom hit one.
static void try_names(lm_script *script, size_t index, lm_value *args, size_t count) {
  for (size_t at = 0; at < 2 && at < count; at++) {
    for (size_t word = 0; word < LM_COUNT(WORDS); word++) {
      args[at] = lm_string(WORDS[word]);
      if (invoke(script, index, args, count)) {
        return;
      }
    }
    args[at] = lm_number(0);
  }
}

static void call_from_input(lm_script *script) {
  size_t index = choose_function();
  size_t count = fuzz_byte() % (LM_LIMIT_ARGUMENTS + 1);
  lm_value args[LM_LIMIT_ARGUMENTS];
  void *blocks[LM_LIMIT_ARGUMENTS] = {0};
  // One odd argument has most calls refused, so many are left out.
  uint8_t sparseness = fuzz_byte() % 4;
  for (size_t i = 0; i < count; i++) {
    bool is_given = sparseness == 0 || fuzz_byte() % 4 >= sparseness;
    args[i] = is_given ? make_value(&blocks[i]) : (lm_value){.type = LM_VALUE_TYPE_NONE};
  }
  if (lm_host_function_name(script, index) != NULL && !invoke(script, index, args, count)) {
    try_names(script, index, args, count);
  }
  for (size_t i = 0; i < count; i++) {
    free(blocks[i]);
  }
}

static void call_by_name(lm_script *script, const char *name, const lm_value *args, size_t count) {
  for (size_t i = 0; i < lm_host_function_count(); i++) {
    const char *own = lm_host_function_name(script, i);
    if (own != NULL && strcmp(own, name) == 0) {
      invoke(script, i, args, count);
    }
  }
}

static void draw_assets(lm_script *script) {
  lm_bundle assets = ((lm_plugin *)script)->assets;
  lm_bundle_font font;
  for (lm_bundle rest = assets; lm_bundle_next_font(&rest, &font);) {
    const lm_value args[] = {[4] = lm_string(font.name), [9] = lm_string(" !\"#AV09?é€")};
    call_by_name(script, "text", args, LM_COUNT(args));
  }
  lm_bundle_image image;
  for (lm_bundle rest = assets; lm_bundle_next_image(&rest, &image);) {
    call_by_name(script, "image", (lm_value[]){lm_string(image.name)}, 1);
  }
}

// What other calls need to have come before them.
static void set_up(lm_script *script) {
  const lm_value yes = lm_boolean(true);
  const lm_value entry[] = {lm_string("fff0"), lm_string("fff1"), yes, yes, yes};
  const lm_value log[] = {lm_string("/logs/a/b*.csv"), lm_string("header")};
  call_by_name(script, "addCharacteristic", entry, LM_COUNT(entry));
  call_by_name(script, "enableRadio", &yes, 1);
  call_by_name(script, "openLog", log, LM_COUNT(log));
}

bool lm_engine_call(lm_script *script, const char *handler, const lm_value *args, size_t count,
                    bool *is_true, lm_script_error *error) {
  (void)args;
  (void)count;
  (void)error;
  bool is_layout = strcmp(handler, "layout") == 0;
  bool is_drawing = is_layout || strcmp(handler, "draw") == 0;
  // Then the mode has no `draw`.
  *is_true = is_layout && fuzz_plugins == FUZZ_DRAWS && fuzz_byte() % 2 == 0;
  if ((fuzz_plugins == FUZZ_SERVES || fuzz_plugins == FUZZ_CALLS) &&
      strcmp(handler, "start") == 0) {
    set_up(script);
  }
  if (fuzz_plugins == FUZZ_DRAWS_ASSETS) {
    draw_assets(script);
  } else if (fuzz_plugins == FUZZ_CALLS || (fuzz_plugins == FUZZ_DRAWS && is_drawing)) {
    for (int calls = fuzz_byte() % (is_layout ? 16 : 8); calls > 0; calls--) {
      call_from_input(script);
    }
    ((lm_plugin *)script)->wake_us = 0;
  }
  return true;
}

bool lm_engine_open(lm_script *script, lm_script_error *error) {
  (void)error;
  return strlen(script->source) < SIZE_MAX;
}

const char *lm_engine_name(void) {
  return "Fuzzer";
}

const char *lm_engine_missing_feature(lm_arena scratch) {
  (void)scratch;
  return NULL;
}

size_t lm_engine_memory_bytes(uint32_t heap_bytes) {
  return heap_bytes;
}

void lm_engine_trace(lm_script *script, lm_script_error *report) {
  (void)script;
  (void)report;
}

uint32_t lm_engine_heap_used(lm_script *script) {
  return script->heap_bytes;
}

void lm_engine_close(lm_script *script) {
  (void)script;
}
