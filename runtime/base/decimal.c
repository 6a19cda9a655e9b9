#include "base/decimal.h"

#include <string.h>

enum {
  FRACTION_BITS = 52,
  EXPONENT_BIAS = 1023,
  LARGEST_EXPONENT = 69,
  LIMB_BITS = 16, // Small enough that each step is one 32-bit multiplication or division.
  MAX_LIMBS = 27, // 2^70 * 10^100 is under 2^403.
};

// An unsigned integer, lowest limb first.
typedef struct {
  uint16_t limbs[MAX_LIMBS];
  int count;
} big_integer;

static void multiply_add(big_integer *number, uint32_t factor, uint32_t addend) {
  uint32_t carry = addend;
  for (int i = 0; i < number->count; i++) {
    carry += number->limbs[i] * factor;
    number->limbs[i] = (uint16_t)carry;
    carry >>= LIMB_BITS;
  }
  if (carry != 0) {
    number->limbs[number->count++] = (uint16_t)carry;
  }
}

// Gives the remainder.
static uint32_t divide(big_integer *number, uint32_t divisor) {
  uint32_t remainder = 0;
  for (int i = number->count - 1; i >= 0; i--) {
    uint32_t part = remainder << LIMB_BITS | number->limbs[i];
    number->limbs[i] = (uint16_t)(part / divisor);
    remainder = part % divisor;
  }
  while (number->count > 0 && number->limbs[number->count - 1] == 0) {
    number->count--;
  }
  return remainder;
}

// Multiplies by 2^exponent, and rounds a half up.
static void scale_by_power_of_two(big_integer *number, int exponent) {
  for (int i = 0; i < exponent; i++) {
    multiply_add(number, 2, 0);
  }
  if (exponent >= 0) {
    return;
  }
  for (int bits = -exponent - 1; bits > 0 && number->count > 0; bits -= LIMB_BITS) {
    divide(number, 1u << (bits < LIMB_BITS ? bits : LIMB_BITS));
  }
  multiply_add(number, 1, 1);
  divide(number, 2);
}

static big_integer big_integer_of(uint64_t value) {
  big_integer number = {.count = 0};
  for (; value != 0; value >>= LIMB_BITS) {
    number.limbs[number.count++] = (uint16_t)value;
  }
  return number;
}

static void write_digits(char *text, big_integer *number, int places) {
  char reversed[LM_DECIMAL_BYTES];
  int count = 0;
  while (number->count > 0 || count <= places) {
    reversed[count++] = (char)('0' + divide(number, 10));
  }
  while (count > 0) {
    if (count == places) {
      *text++ = '.';
    }
    *text++ = reversed[--count];
  }
  *text = '\0';
}

static bool write_decimal(char *text, double value, int places, bool signs_zero) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  int exponent = (int)(bits >> FRACTION_BITS & 0x7FF) - EXPONENT_BIAS;
  if (exponent > LARGEST_EXPONENT || places < 0 || places > LM_DECIMAL_MAX_PLACES) {
    return false;
  }

  // Zero and subnormals get the leading bit too: they still round to zero at 100 places.
  const uint64_t leading_bit = (uint64_t)1 << FRACTION_BITS;
  big_integer number = big_integer_of(leading_bit | (bits & (leading_bit - 1)));
  for (int i = 0; i < places; i++) {
    multiply_add(&number, 10, 0);
  }
  scale_by_power_of_two(&number, exponent - FRACTION_BITS);

  bool is_below_zero = bits >> 63 != 0 && bits << 1 != 0;
  if (is_below_zero && (signs_zero || number.count > 0)) {
    *text++ = '-';
  }
  write_digits(text, &number, places);
  return true;
}

bool lm_decimal_fixed(char text[LM_DECIMAL_BYTES], double value, int places) {
  return write_decimal(text, value, places, true);
}

bool lm_decimal_plain(char text[LM_DECIMAL_BYTES], double value, int places) {
  return write_decimal(text, value, places, false);
}

const char *lm_decimal_whole(char text[LM_DECIMAL_BYTES], uint32_t value) {
  big_integer number = big_integer_of(value);
  write_digits(text, &number, 0);
  return text;
}
