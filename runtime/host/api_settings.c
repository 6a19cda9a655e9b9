// The `settings` capability: the device's own settings.
#include "app/runtime.h"
#include "host/api.h"

static lm_setting *take_setting(lm_call *call, const char *owner) {
  const char *name = lm_take_text(call, "");
  lm_setting *setting = lm_settings_find(&call->runtime->settings, owner, name);
  if (setting == NULL) {
    lm_call_fail(call, "There is no setting or option \"", name, "\".");
  }
  return setting;
}

void lm_api_get_setting(lm_call *call, const char *owner) {
  const lm_setting *setting = take_setting(call, owner);
  if (setting != NULL) {
    call->result = lm_string(setting->value);
  }
}

void lm_api_set_setting(lm_call *call, const char *owner) {
  lm_setting *setting = take_setting(call, owner);
  const char *json = lm_take_text(call, "");
  if (setting != NULL) {
    call->result = lm_boolean(lm_settings_set(&call->runtime->settings, setting, json));
  }
}

static void get_device_setting(lm_call *call) {
  lm_api_get_setting(call, LM_DEVICE_OWNER);
}

static void set_device_setting(lm_call *call) {
  lm_api_set_setting(call, LM_DEVICE_OWNER);
}

static const lm_host_function FUNCTIONS[] = {
    {"setting", get_device_setting},
    {"setSetting", set_device_setting},
};

const lm_host_area lm_api_settings = {1u << LM_CAPABILITY_SETTINGS, FUNCTIONS, LM_COUNT(FUNCTIONS)};
