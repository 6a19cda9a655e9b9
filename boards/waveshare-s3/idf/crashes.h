// Counts crashes in a row, so that a start can leave out what may be causing them.
#pragma once

#include <stdint.h>

// Once, at the start. It reports on the last reset, and gives the count.
uint32_t ws_crashes_count(void);

// Once the firmware has run for long enough to be trusted.
void ws_crashes_forget(void);
