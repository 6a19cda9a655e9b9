// The firmware's tasks. docs/hardware.md says what each owns.
#pragma once

#include "waveshare-s3/bus_task.h"

// Starts the bus task, which sets the chips up at once. `wiring` has its timer and `report`.
void ws_tasks_start_bus(ws_bus *bus, ws_wiring wiring);

// Waits for that, after which the script task may use the bus's functions.
void ws_tasks_await_chips(void);

// Runs `script` as the script task.
void ws_tasks_start_script(void (*script)(void *unused));

// Lets the bus task feed the runtime, and starts the storage task.
void ws_tasks_attach(lm_runtime *runtime);

// Has the storage task let go of the card, and waits a little for that.
void ws_tasks_stop_storage(void);
