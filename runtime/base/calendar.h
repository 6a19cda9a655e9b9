// Dates from 2000 to 2099, as clocks and satellites give them, and as seconds since their start.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
  LM_S_PER_DAY = 86400
};

typedef struct {
  uint32_t year;       // From 0, for 2000.
  uint32_t month, day; // From 1.
  uint32_t hour, minute, second;
} lm_date;

// False, and no change, if there is no such date or time.
bool lm_date_to_seconds(const lm_date *date, uint32_t *seconds);

// False from 2100 on.
bool lm_date_from_seconds(lm_date *date, uint32_t seconds);
