#include "gnss/nmea.h"

#include "base/calendar.h"
#include "base/text.h"

#include <string.h>

enum {
  MOST_FIELDS = 16,
  CHECKSUM_BYTES = 3, // As `*4F`.
  MOST_WHOLE_DIGITS = 6,
  FRACTION_UNITS = LM_UNITS_PER_DEG,
  MOST_SATELLITES = 99,
  FASTEST_KNOTS = 1000,
};

enum {
  RMC_TIME = 1,
  RMC_STATUS = 2,
  RMC_LATITUDE = 3,
  RMC_LONGITUDE = 5,
  RMC_KNOTS = 7,
  RMC_HEADING = 8,
  RMC_DATE = 9,
  RMC_MODE = 12,
  GGA_SATELLITES = 7,
};

static const float MPS_PER_KNOT = 1852.0f / 3600;

typedef struct {
  uint32_t whole, fraction; // The second is in FRACTION_UNITS.
} number;

static bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

static bool read_number(const char *text, number *value) {
  *value = (number){0};
  int digits = 0;
  for (; is_digit(*text) && digits < MOST_WHOLE_DIGITS; text++, digits++) {
    value->whole = value->whole * 10 + (uint32_t)(*text - '0');
  }
  if (*text == '.') {
    text++;
    for (uint32_t worth = FRACTION_UNITS / 10; is_digit(*text); text++, worth /= 10) {
      value->fraction += worth * (uint32_t)(*text - '0');
    }
  }
  return digits > 0 && *text == '\0';
}

static float to_float(number value) {
  return (float)value.whole + (float)value.fraction / FRACTION_UNITS;
}

// From degrees and minutes, as `4807.038`, and then the letter of a side.
static bool read_angle(const char *const fields[2], const char sides[2], uint32_t most_deg,
                       int32_t *units) {
  number value;
  char side = fields[1][0];
  if (!read_number(fields[0], &value) || value.whole % 100 >= 60 || value.whole >= 100 * most_deg ||
      (side != sides[0] && side != sides[1])) {
    return false;
  }
  uint32_t minutes = value.whole % 100 * FRACTION_UNITS + value.fraction;
  int32_t size = (int32_t)(value.whole / 100 * LM_UNITS_PER_DEG + (minutes + 30) / 60);
  *units = side == sides[0] ? size : -size;
  return true;
}

// From `ddmmyy` and `hhmmss`.
static bool to_seconds(uint32_t day, uint32_t time, uint32_t *seconds) {
  lm_date date = {
      .year = day % 100,
      .month = day / 100 % 100,
      .day = day / 10000,
      .hour = time / 10000,
      .minute = time / 100 % 100,
      .second = time % 100,
  };
  return lm_date_to_seconds(&date, seconds);
}

// Some apps write it from -180 to 180.
static void read_heading(const char *text, float *heading_deg) {
  bool is_negative = text[0] == '-';
  number value;
  if (read_number(text + is_negative, &value) && to_float(value) <= 360) {
    *heading_deg = is_negative ? 360 - to_float(value) : to_float(value);
  }
}

static lm_nmea_news read_rmc(lm_nmea *nmea, const char *const fields[MOST_FIELDS]) {
  char mode = fields[RMC_MODE][0];
  if (fields[RMC_STATUS][0] != 'A' || mode == 'N' || mode == 'E') {
    return LM_NMEA_NO_FIX;
  }
  number day, time, knots;
  uint32_t utc_s;
  lm_place place;
  if (!read_number(fields[RMC_TIME], &time) || !read_number(fields[RMC_DATE], &day) ||
      !to_seconds(day.whole, time.whole, &utc_s) ||
      !read_angle(&fields[RMC_LATITUDE], "NS", 90, &place.latitude) ||
      !read_angle(&fields[RMC_LONGITUDE], "EW", 180, &place.longitude) ||
      !read_number(fields[RMC_KNOTS], &knots) || knots.whole >= FASTEST_KNOTS) {
    return LM_NMEA_NOTHING;
  }
  nmea->utc_s = utc_s;
  nmea->utc_ms = (uint16_t)(time.fraction / (FRACTION_UNITS / 1000));
  nmea->place = place;
  nmea->speed_mps = to_float(knots) * MPS_PER_KNOT;
  read_heading(fields[RMC_HEADING], &nmea->heading_deg);
  return LM_NMEA_FIX;
}

static lm_nmea_news read_gga(lm_nmea *nmea, const char *const fields[MOST_FIELDS]) {
  number count;
  if (!read_number(fields[GGA_SATELLITES], &count) || count.whole > MOST_SATELLITES) {
    return LM_NMEA_NOTHING;
  }
  nmea->satellites = (uint8_t)count.whole;
  return LM_NMEA_SATELLITES;
}

// `end` is where the `*` stands.
static bool has_good_checksum(const char *line, int end) {
  int sum = 0;
  for (int i = 1; i < end; i++) {
    sum ^= line[i];
  }
  return lm_text_hex_digit(line[end + 1]) == sum >> 4 &&
         lm_text_hex_digit(line[end + 2]) == (sum & 0xF);
}

static lm_nmea_news read_sentence(lm_nmea *nmea, int end) {
  // Those that the sentence lacks are empty.
  const char *fields[MOST_FIELDS];
  char *next = nmea->line + 1;
  nmea->line[end] = '\0';
  for (int i = 0; i < MOST_FIELDS; i++) {
    fields[i] = next;
    next += strcspn(next, ",");
    if (*next == ',') {
      *next++ = '\0';
    }
  }
  // After the talker's two letters. A maker's own sentences start with P.
  const char *type = strlen(fields[0]) == 5 && fields[0][0] != 'P' ? fields[0] + 2 : "";
  if (strcmp(type, "RMC") == 0) {
    return read_rmc(nmea, fields);
  }
  return strcmp(type, "GGA") == 0 ? read_gga(nmea, fields) : LM_NMEA_NOTHING;
}

// A sentence ends at its checksum, and not at its line end: that may be lost, or come much later.
lm_nmea_news lm_nmea_feed(lm_nmea *nmea, uint8_t byte) {
  if (byte == '$') {
    nmea->length = 0;
  } else if (nmea->length == 0 || nmea->length == LM_NMEA_LINE_BYTES || byte < ' ' || byte > '~') {
    nmea->length = 0;
    return LM_NMEA_NOTHING;
  }
  nmea->line[nmea->length++] = (char)byte;
  int end = nmea->length - CHECKSUM_BYTES;
  if (end < 1 || nmea->line[end] != '*') {
    return LM_NMEA_NOTHING;
  }
  nmea->length = 0;
  return has_good_checksum(nmea->line, end) ? read_sentence(nmea, end) : LM_NMEA_NOTHING;
}
