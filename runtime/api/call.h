// One call from a script, and the ways to take its arguments. The code that is generated from
// table.ts uses these, and then calls an `lm_api_` function in one of this folder's files.
#pragma once

#include "app/runtime.h"
#include "base/decimal.h"
#include "card/path.h"
#include "gfx/chart.h"
#include "gfx/meter.h"
#include "gfx/typeset.h"

#include <math.h>

// One call from a script. Arguments are taken in their order, and any may be missing.
typedef struct {
  lm_runtime *runtime;
  lm_plugin *plugin;
  const lm_value *args, *args_end;
  lm_value result;
  bool has_failed;
  bool is_repeat;      // The layout is making it again.
  lm_live_set follows; // What its live numbers have read.
  size_t function;     // Its place in lm_host_functions.
  const lm_value *first_arg;
} lm_call;

typedef struct {
  const char *name;
  uint32_t capabilities; // That a plugin must have declared.
  void (*run)(lm_call *call);
} lm_host_function;

extern const lm_host_function lm_host_functions[];

static inline lm_call lm_call_of(lm_plugin *plugin, size_t function, const lm_value *args,
                                 size_t count) {
  return (lm_call){
      .runtime = plugin->supervisor.context,
      .plugin = plugin,
      .args = args,
      .args_end = args + count,
      .function = function,
      .first_arg = args,
  };
}

// Has the script get a TypeError, whose message is the three parts in a row. The first one counts.
void lm_call_fail(lm_call *call, const char *before, const char *subject, const char *after);

// Returns the value that the next argument picks. Scripts read a record one field at a time.
void lm_call_return_field(lm_call *call, const lm_value *values, size_t count);

static inline lm_value lm_take_value(lm_call *call) {
  return call->args < call->args_end ? *call->args++ : (lm_value){.type = LM_VALUE_TYPE_NONE};
}

// The value of a live number. An array that is none fails the call.
float lm_call_evaluate(lm_call *call, const lm_value *formula);

// Each gives `fallback` for an argument that is missing or of another type.

static inline double lm_take_double(lm_call *call, double fallback) {
  lm_value value = lm_take_value(call);
  if (value.type == LM_VALUE_TYPE_BYTES) {
    return (double)lm_call_evaluate(call, call->args - 1);
  }
  return value.type == LM_VALUE_TYPE_NUMBER ? value.number : fallback;
}

static inline float lm_take_float(lm_call *call, float fallback) {
  lm_value value = lm_take_value(call);
  if (value.type == LM_VALUE_TYPE_BYTES) {
    return lm_call_evaluate(call, call->args - 1);
  }
  return value.type == LM_VALUE_TYPE_NUMBER ? (float)value.number : fallback;
}

static inline const char *lm_take_text(lm_call *call, const char *fallback) {
  lm_value value = lm_take_value(call);
  return value.type == LM_VALUE_TYPE_STRING ? value.text : fallback;
}

static inline bool lm_take_flag(lm_call *call) {
  lm_value value = lm_take_value(call);
  return value.type == LM_VALUE_TYPE_BOOLEAN && value.boolean;
}

// Clamped to the range, which a float holds exactly.
int lm_take_int(lm_call *call, int fallback, int low, int high);

// 0 if it is missing or out of range.
uint32_t lm_take_u32(lm_call *call);

// A time in milliseconds. One that is missing or in the future is now.
uint64_t lm_take_past_us(lm_call *call);

// The position of a string among `names`. A missing one is the first; an unknown one fails the
// call.
int lm_take_choice(lm_call *call, const char *const *names, size_t count);

// A typed array's bytes, or a string's UTF-8.
lm_bytes lm_take_bytes(lm_call *call);

// In bluetooth.c. Each fails the call unless the value is sound, and the plugin's own.
lm_uuid lm_take_uuid(lm_call *call);
int lm_take_characteristic(lm_call *call);
void lm_call_expect_owner(lm_call *call, int characteristic);

// In draw.c. A name that is unknown fails the call.
lm_color lm_take_color(lm_call *call, lm_color fallback);
int32_t lm_take_tint(lm_call *call); // An lm_color, or -1 if it is missing.
uint8_t lm_take_opacity(lm_call *call);
const lm_font *lm_take_font(lm_call *call);
const lm_image *lm_take_image(lm_call *call);
float lm_call_bezel_radius(const lm_call *call);

static inline lm_color lm_call_color(const lm_call *call, lm_role role) {
  return call->runtime->theme.colors[role];
}

// In layout.c. It follows a drawing call's arguments, and adds the call to a layout being made.
void lm_call_expect_drawing(lm_call *call);
void lm_call_expect_layout(lm_call *call);
