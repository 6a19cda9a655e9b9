// For start.c and step.c alone.
#pragma once

#include "app/runtime.h"

void lm_runtime_log(lm_runtime *runtime, const lm_message *message);

// Logs the message, and shows it to the rider.
void lm_runtime_announce(lm_runtime *runtime, const lm_message *message);

// Gives the panel, the renderer and the theme what the settings say.
void lm_runtime_apply_look(lm_runtime *runtime);

lm_instrument_settings lm_runtime_instrument_settings(const lm_runtime *runtime);
