// The `screens` and `input` capabilities.
#include "generated/api.h"

void lm_api_open_screen(lm_call *call, int id, bool is_overlay, bool is_instrument) {
  lm_screen screen = {call->plugin, (uint32_t)id, is_overlay, is_instrument};
  if (!lm_stage_open(&call->runtime->stage, screen)) {
    lm_call_fail(call, "Too many screens are open.", "", "");
  }
}

void lm_api_close_screen(lm_call *call, int id) {
  lm_stage_close(&call->runtime->stage, call->plugin, (uint32_t)id);
}

void lm_api_notify(lm_call *call, const char *title, const char *detail) {
  lm_stage_notify(&call->runtime->stage, title, detail);
}

void lm_api_ignore_touch(lm_call *call, bool is_ignored) {
  lm_input_bar_touch(&call->runtime->input, call->plugin - call->runtime->plugins.all, is_ignored);
}

bool lm_api_is_touch_ignored(lm_call *call) {
  return call->runtime->input.touch_bars > 0;
}
