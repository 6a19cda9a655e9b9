// Exact decimal text of a number, in integer arithmetic alone.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
  LM_DECIMAL_MAX_PLACES = 100,
  // A sign, 22 whole digits, the point, the places and the terminator.
  LM_DECIMAL_BYTES = LM_DECIMAL_MAX_PLACES + 25,
};

// Writes what ECMAScript's `toFixed` specifies, "-0.0" included. False, with nothing written, for
// NaN, for magnitudes from 2^70 up, and for `places` out of range.
bool lm_decimal_fixed(char text[LM_DECIMAL_BYTES], double value, int places);

// The same for people to read: a value that rounds to zero has no sign.
bool lm_decimal_plain(char text[LM_DECIMAL_BYTES], double value, int places);

// Writes a whole number, and gives `text` back.
const char *lm_decimal_whole(char text[LM_DECIMAL_BYTES], uint32_t value);
