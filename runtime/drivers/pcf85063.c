#include "drivers/pcf85063.h"

#include "base/calendar.h"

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
  FIRST_WEEKDAY = 6 // 1 January 2000 was a Saturday.
};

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
  lm_date date = {at[YEAR], at[MONTH], at[DAY], at[HOUR], at[MINUTE], at[SECOND]};
  if ((bcd[SECOND] & SECOND_OSCILLATOR_STOPPED) != 0 || !lm_date_to_seconds(&date, time_s)) {
    *time_s = LM_PCF85063_UNSET;
  }
  return true;
}

bool lm_pcf85063_write(const lm_i2c *bus, uint32_t time_s) {
  lm_date date;
  if (!lm_date_from_seconds(&date, time_s)) {
    return false;
  }
  const uint32_t at[FIELD_COUNT] = {
      [SECOND] = date.second,
      [MINUTE] = date.minute,
      [HOUR] = date.hour,
      [DAY] = date.day,
      [WEEKDAY] = (time_s / LM_S_PER_DAY + FIRST_WEEKDAY) % 7,
      [MONTH] = date.month,
      [YEAR] = date.year,
  };
  uint8_t message[1 + FIELD_COUNT] = {TIME};
  for (int i = 0; i < FIELD_COUNT; i++) {
    message[1 + i] = (uint8_t)(at[i] / 10 << 4 | at[i] % 10);
  }
  return bus->transfer(bus->context, ADDRESS, (lm_bytes){message, sizeof message}, NULL, 0);
}
