// Values between JerryScript and the host.
#pragma once

#include "engines/engine.h"

#include <jerryscript.h>

// Puts the current script's host functions in the global `__host`.
void lm_jerry_install_host(void);

// The caller frees it.
jerry_value_t lm_jerry_value(lm_value value);

// Describes a thrown value.
void lm_jerry_describe(jerry_value_t thrown, lm_script_error *error);
