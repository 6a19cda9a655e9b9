#include "api/call.h"

#include "base/crc32.h"
#include "base/maths.h"
#include "base/text.h"

#include <string.h>

const char *lm_host_function_name(const lm_script *script, size_t index) {
  const lm_host_function *function = &lm_host_functions[index];
  return (function->capabilities & ~script->capabilities) == 0 ? function->name : NULL;
}

// A flaw comes back in every frame, so each is logged once. Out of line, for its stack.
__attribute__((noinline)) static void warn_of(lm_scene_flaws flaws, const lm_call *call,
                                              size_t function) {
  const lm_board *board = call->runtime->board;
  uint32_t bit = 1u << lm_crc32((uint32_t)function, &flaws, sizeof flaws) % 32;
  // Without a sensor the reading itself is NaN, and what follows it is rightly left out.
  bool is_excused =
      flaws.has_nan && call->runtime->instruments.reading.quality == LM_QUALITY_NO_DATA;
  if (is_excused || (call->plugin->warnings & bit) != 0) {
    return;
  }
  call->plugin->warnings |= bit;
  lm_script_error report;
  if (flaws.has_nan) {
    LM_TEXT_JOIN(report.text, "A coordinate or a size is NaN, so a shape is left out.");
  } else {
    LM_TEXT_JOIN(report.text, "The font lacks the letter \"", flaws.missing_letter,
                 "\", so a question mark is drawn.");
  }
  lm_engine_trace(&call->plugin->script, &report);
  board->log(board->context, LM_LOG_LEVEL_WARN, call->plugin->id, report.text);
}

const char *lm_host_invoke(lm_script *script, size_t index, const lm_value *args, size_t count,
                           lm_value *result) {
  lm_plugin *plugin = (lm_plugin *)script;
  lm_runtime *runtime = plugin->supervisor.context;
  lm_call call = lm_call_of(plugin, index, args, count);
  plugin->cost.host_calls++;
  lm_scene *scene = runtime->stage.drawing;
  if (scene != NULL) {
    scene->flaws = (lm_scene_flaws){0};
  }
  lm_host_functions[index].run(&call);
  if (scene != NULL && (scene->flaws.has_nan || scene->flaws.missing_letter[0] != '\0')) {
    warn_of(scene->flaws, &call, index);
  }
  *result = call.result;
  return call.has_failed ? runtime->plugins.reply : NULL;
}

void lm_call_fail(lm_call *call, const char *before, const char *subject, const char *after) {
  if (!call->has_failed) {
    call->has_failed = true;
    LM_TEXT_JOIN(call->runtime->plugins.reply, before, subject, after);
  }
}

lm_bytes lm_take_bytes(lm_call *call) {
  lm_value value = lm_take_value(call);
  if (value.type == LM_VALUE_TYPE_STRING) {
    return (lm_bytes){(const uint8_t *)value.text, strlen(value.text)};
  }
  return value.type == LM_VALUE_TYPE_BYTES ? (lm_bytes){value.bytes, value.size} : (lm_bytes){0};
}

int lm_take_int(lm_call *call, int fallback, int low, int high) {
  return (int)lm_clampf(lm_take_float(call, (float)fallback), (float)low, (float)high);
}

uint32_t lm_take_u32(lm_call *call) {
  double value = lm_take_double(call, 0);
  return value >= 0 && value <= UINT32_MAX ? (uint32_t)value : 0;
}

uint64_t lm_take_past_us(lm_call *call) {
  uint64_t now_ms = call->runtime->now_us / 1000;
  double time_ms = lm_take_double(call, -1);
  return 1000 * (time_ms >= 0 && time_ms < (double)now_ms ? (uint64_t)time_ms : now_ms);
}

void lm_call_return_field(lm_call *call, const lm_value *values, size_t count) {
  call->result = values[lm_take_int(call, 0, 0, (int)count - 1)];
}

int lm_take_choice(lm_call *call, const char *const *names, size_t count) {
  const char *text = lm_take_text(call, NULL);
  int choice = text == NULL ? 0 : lm_text_index(text, names, count);
  if (choice < 0) {
    lm_call_fail(call, "\"", text, "\" is not one of the choices here.");
    return 0;
  }
  return choice;
}
