#include "drivers/pcf85063.h"

enum {
  ADDRESS = 0x51,
  CONTROL = 0x00,
  TIME = 0x04, // The fields below, in BCD. They are frozen during one transfer.
};

enum {
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  WEEKDAY,
  MONTH,
  YEAR,
  FIELD_COUNT,
};

enum {
  CONTROL_STOPPED = 0x20,
  CONTROL_12_HOURS = 0x02,
  SECOND_OSCILLATOR_STOPPED = 0x80,
};

enum {
  S_PER_DAY = 86400,
  FIRST_WEEKDAY = 6, // 1 January 2000 was a Saturday.
  DAYS_HELD = 36525,
};

// Years count from 2000. Until 2100, every fourth is a leap year.
static uint32_t days_in_month(uint32_t year, uint32_t month) {
  static const uint8_t DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  return DAYS[month - 1] + (month == 2 && year % 4 == 0 ? 1u : 0u);
}

static uint32_t days_before(uint32_t year, uint32_t month) {
  uint32_t days = year * 365 + (year + 3) / 4;
  for (uint32_t earlier = 1; earlier < month; earlier++) {
    days += days_in_month(year, earlier);
  }
  return days;
}

static bool is_date(const uint32_t at[FIELD_COUNT]) {
  return at[SECOND] < 60 && at[MINUTE] < 60 && at[HOUR] < 24 && at[YEAR] < 100 && at[MONTH] >= 1 &&
         at[MONTH] <= 12 && at[DAY] >= 1 && at[DAY] <= days_in_month(at[YEAR], at[MONTH]);
}

bool lm_pcf85063_start(const lm_i2c *bus) {
  return lm_i2c_update(bus, ADDRESS, CONTROL, CONTROL_STOPPED | CONTROL_12_HOURS, 0);
}

bool lm_pcf85063_read(const lm_i2c *bus, uint32_t *time_s) {
  uint8_t bcd[FIELD_COUNT];
  if (!lm_i2c_read(bus, ADDRESS, TIME, bcd, sizeof bcd)) {
    return false;
  }
  uint32_t at[FIELD_COUNT];
  for (int i = 0; i < FIELD_COUNT; i++) {
    at[i] = (bcd[i] >> 4) * 10u + (bcd[i] & 0x0Fu);
  }
  *time_s = LM_PCF85063_UNSET;
  if ((bcd[SECOND] & SECOND_OSCILLATOR_STOPPED) == 0 && is_date(at)) {
    uint32_t days = days_before(at[YEAR], at[MONTH]) + at[DAY] - 1;
    *time_s = days * S_PER_DAY + at[HOUR] * 3600 + at[MINUTE] * 60 + at[SECOND];
  }
  return true;
}

bool lm_pcf85063_write(const lm_i2c *bus, uint32_t time_s) {
  uint32_t days = time_s / S_PER_DAY;
  if (days >= DAYS_HELD) {
    return false;
  }
  uint32_t at[FIELD_COUNT] = {
      [SECOND] = time_s % 60,
      [MINUTE] = time_s / 60 % 60,
      [HOUR] = time_s / 3600 % 24,
      [WEEKDAY] = (days + FIRST_WEEKDAY) % 7,
      [MONTH] = 12,
      [YEAR] = days * 4 / (4 * 365 + 1),
  };
  while (days_before(at[YEAR], at[MONTH]) > days) {
    at[MONTH]--;
  }
  at[DAY] = days - days_before(at[YEAR], at[MONTH]) + 1;

  uint8_t message[1 + FIELD_COUNT] = {TIME};
  for (int i = 0; i < FIELD_COUNT; i++) {
    message[1 + i] = (uint8_t)(at[i] / 10 << 4 | at[i] % 10);
  }
  return bus->transfer(bus->context, ADDRESS, (lm_bytes){message, sizeof message}, NULL, 0);
}
