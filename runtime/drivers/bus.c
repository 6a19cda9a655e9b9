#include "drivers/bus.h"

enum {
  RESET_LOW_MS = 10,
  CLEARING_CLOCKS = 9,
  HALF_CLOCK_US = 5, // 100 kHz.
};

bool lm_i2c_read(const lm_i2c *bus, uint8_t address, uint8_t first, uint8_t *values, size_t count) {
  return bus->transfer(bus->context, address, (lm_bytes){&first, 1}, values, count);
}

bool lm_i2c_write(const lm_i2c *bus, uint8_t address, uint8_t target, uint8_t value) {
  const uint8_t message[] = {target, value};
  return bus->transfer(bus->context, address, (lm_bytes){message, sizeof message}, NULL, 0);
}

bool lm_i2c_update(const lm_i2c *bus, uint8_t address, uint8_t target, uint8_t mask,
                   uint8_t value) {
  uint8_t old;
  return lm_i2c_read(bus, address, target, &old, 1) &&
         lm_i2c_write(bus, address, target, (uint8_t)((old & ~mask) | (value & mask)));
}

void lm_pulse_reset(const lm_output *reset, const lm_timer *timer, uint32_t start_ms) {
  reset->set(reset->context, false);
  lm_wait_ms(timer, RESET_LOW_MS);
  reset->set(reset->context, true);
  lm_wait_ms(timer, start_ms);
}

static void drive(const lm_output *line, bool is_high, const lm_timer *timer) {
  line->set(line->context, is_high);
  timer->wait_us(timer->context, HALF_CLOCK_US);
}

bool lm_i2c_clear(const lm_i2c_lines *lines, const lm_timer *timer) {
  drive(&lines->data, true, timer);
  // All nine: a chip that lets go early may only be sending a 1.
  for (int i = 0; i < CLEARING_CLOCKS; i++) {
    drive(&lines->clock, false, timer);
    drive(&lines->clock, true, timer);
  }
  drive(&lines->clock, false, timer);
  drive(&lines->data, false, timer);
  drive(&lines->clock, true, timer);
  drive(&lines->data, true, timer);
  return lines->is_data_high(lines->data.context);
}
