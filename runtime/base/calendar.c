#include "base/calendar.h"

enum {
  YEARS = 100,
  MONTHS = 12,
};

// `month` may be 13, for the year's end. Until 2100, every fourth year is a leap year.
static uint32_t days_before(uint32_t year, uint32_t month) {
  static const uint16_t IN_YEAR[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
  uint32_t leap_days = (year + (month > 2 ? 4 : 3)) / 4;
  return 365 * year + leap_days + IN_YEAR[month - 1];
}

static bool exists(const lm_date *date) {
  return date->year < YEARS && date->month >= 1 && date->month <= MONTHS && date->day >= 1 &&
         date->day <=
             days_before(date->year, date->month + 1) - days_before(date->year, date->month) &&
         date->hour < 24 && date->minute < 60 && date->second < 60;
}

bool lm_date_to_seconds(const lm_date *date, uint32_t *seconds) {
  if (!exists(date)) {
    return false;
  }
  uint32_t days = days_before(date->year, date->month) + date->day - 1;
  *seconds = days * LM_S_PER_DAY + date->hour * 3600 + date->minute * 60 + date->second;
  return true;
}

bool lm_date_from_seconds(lm_date *date, uint32_t seconds) {
  uint32_t days = seconds / LM_S_PER_DAY;
  *date = (lm_date){
      .year = days * 4 / (4 * 365 + 1),
      .month = MONTHS,
      .hour = seconds / 3600 % 24,
      .minute = seconds / 60 % 60,
      .second = seconds % 60,
  };
  while (days_before(date->year, date->month) > days) {
    date->month--;
  }
  date->day = days - days_before(date->year, date->month) + 1;
  return date->year < YEARS;
}
