#include "drivers/cst9217.h"

enum {
  ADDRESS = 0x5A,
  AFTER_RESET_MS = 50,
  AFTER_MODE_CHANGE_MS = 10,
};

enum {
  REPORT = 0xD000,
  INFORMATION_MODE = 0xD101,
  SLEEP = 0xD105,
  CHIP_TYPE = 0xD204,
};

enum {
  TYPE_CST9217 = 0x9217,
  REPORT_IS_VALID = 0xAB,
  EVENT_MASK = 0x0F,
  EVENT_DOWN = 0x06,
  FINGER_COUNT_MASK = 0x7F,
};

typedef struct {
  uint8_t event, x_high, y_high, low_nibbles, gesture, finger_count, mark, second_finger[3];
} report;

static bool access(const lm_cst9217 *touch, uint16_t target, uint8_t *read, size_t size) {
  const uint8_t name[] = {(uint8_t)(target >> 8), (uint8_t)target};
  return touch->bus->transfer(touch->bus->context, ADDRESS, (lm_bytes){name, sizeof name}, read,
                              size);
}

const char *lm_cst9217_start(const lm_cst9217 *touch) {
  lm_pulse_reset(&touch->reset, touch->timer, AFTER_RESET_MS);
  if (!access(touch, INFORMATION_MODE, NULL, 0)) {
    return "no answer";
  }
  lm_wait_ms(touch->timer, AFTER_MODE_CHANGE_MS);
  uint8_t type[4];
  if (!access(touch, CHIP_TYPE, type, sizeof type)) {
    return "no answer";
  }
  return lm_read_u16(type + 2) == TYPE_CST9217 ? NULL : "another chip answers";
}

// The report is not acknowledged: that makes later ones invalid during a long press.
lm_cst9217_outcome lm_cst9217_read(const lm_cst9217 *touch, int *x, int *y) {
  report latest;
  if (!access(touch, REPORT, (uint8_t *)&latest, sizeof latest)) {
    return LM_CST9217_BUS_ERROR;
  }
  if (latest.mark != REPORT_IS_VALID) {
    return LM_CST9217_NO_REPORT;
  }
  if ((latest.finger_count & FINGER_COUNT_MASK) == 0 || (latest.event & EVENT_MASK) != EVENT_DOWN) {
    return LM_CST9217_UP;
  }
  *x = latest.x_high << 4 | latest.low_nibbles >> 4;
  *y = latest.y_high << 4 | (latest.low_nibbles & 0x0F);
  return LM_CST9217_DOWN;
}

bool lm_cst9217_sleep(const lm_cst9217 *touch) {
  return access(touch, SLEEP, NULL, 0);
}
