// What drawing calls do for a mode's layout: they are kept, and their numbers may be live.
#include "generated/api.h"

float lm_call_evaluate(lm_call *call, const lm_value *formula) {
  lm_live_readings readings = lm_live_read(&call->runtime->instruments);
  float value = NAN;
  if (!lm_live_evaluate((lm_bytes){formula->bytes, formula->size}, &readings, &value,
                        &call->follows)) {
    char most[LM_DECIMAL_BYTES];
    lm_call_fail(call, "This is neither a number, nor a live number made of up to ",
                 lm_decimal_whole(most, LM_LIMIT_LIVE_STEPS), " readings, numbers and operations.");
  }
  return value;
}

void lm_call_expect_drawing(lm_call *call) {
  lm_stage *stage = &call->runtime->stage;
  size_t count = (size_t)(call->args_end - call->first_arg);
  if (stage->drawing == NULL) {
    lm_call_fail(call, "The screen can only be drawn on during draw() or layout().", "", "");
  } else if (stage->layout->is_recording && !call->has_failed &&
             !lm_layout_add(stage->layout, call->function, call->first_arg, count)) {
    lm_call_fail(call, "The layout is full: it has too many calls, or too much text or points.", "",
                 "");
  }
}

void lm_call_expect_layout(lm_call *call) {
  if (!call->is_repeat && !call->runtime->stage.layout->is_recording) {
    lm_call_fail(call, "when() can only be called during layout().", "", "");
  }
}

bool lm_api_begin_when(lm_call *call, float value, float at_least, float below) {
  if (!call->is_repeat) {
    lm_layout_begin_when(call->runtime->stage.layout);
  }
  return value >= at_least && value < below;
}

void lm_api_end_when(lm_call *call) {
  lm_layout_end_when(call->runtime->stage.layout);
}

// It cannot fail, as it did not when the script made it.
lm_layout_effect lm_host_repeat(lm_plugin *plugin, size_t function, const lm_value *args,
                                size_t count) {
  lm_call call = lm_call_of(plugin, function, args, count);
  call.is_repeat = true;
  lm_host_functions[function].run(&call);
  bool is_true = call.result.type == LM_VALUE_TYPE_BOOLEAN && call.result.boolean;
  return (lm_layout_effect){call.follows, is_true};
}
