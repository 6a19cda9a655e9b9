// Each driver's functions, for tests to call one at a time.
#include "drivers/axp2101.h"
#include "drivers/cst9217.h"
#include "drivers/pcf85063.h"
#include "drivers/qmi8658.h"
#include "drivers/tca9554.h"
#include "generated/rig.h"

#include <string.h>

static const lm_i2c *const BUS = &rig_wiring.i2c;
static lm_qmi8658 imu = {.bus = &rig_wiring.i2c, .timer = &rig_wiring.timer, .address = 0x6B};

static lm_cst9217 touch(void) {
  return (lm_cst9217){BUS, &rig_wiring.timer, rig_wiring.touch_reset};
}

static lm_co5300 display(void) {
  return (lm_co5300){rig_wiring.qspi, rig_wiring.display_reset, &rig_wiring.timer, 6};
}

EXPORT("clearBus") bool rig_clear_bus(void) {
  return rig_wiring.recover_i2c(NULL);
}

EXPORT("startImu") const char *rig_start_imu(void) {
  return lm_qmi8658_start(&imu);
}

EXPORT("readImu") lm_qmi8658_outcome rig_read_imu(bool is_brief) {
  lm_qmi8658_sample sample = {0};
  lm_qmi8658_outcome outcome =
      is_brief ? lm_qmi8658_read_briefly(&imu, &sample) : lm_qmi8658_read(&imu, &sample);
  double values[8] = {sample.periods, [7] = (double)sample.temperature_c};
  for (int axis = 0; axis < 3; axis++) {
    values[1 + axis] = (double)sample.accel_mps2[axis];
    values[4 + axis] = (double)sample.gyro_rps[axis];
  }
  rig_give(values, LM_COUNT(values));
  return outcome;
}

EXPORT("startTouch") const char *rig_start_touch(void) {
  lm_cst9217 chip = touch();
  return lm_cst9217_start(&chip);
}

EXPORT("readTouch") lm_cst9217_outcome rig_read_touch(void) {
  lm_cst9217 chip = touch();
  int x = -1, y = -1;
  lm_cst9217_outcome outcome = lm_cst9217_read(&chip, &x, &y);
  GIVE(x, y);
  return outcome;
}

EXPORT("startDisplay") bool rig_start_display(void) {
  lm_co5300 chip = display();
  return lm_co5300_start(&chip);
}

// In white.
EXPORT("fillRect") bool rig_fill_rect(int left, int top, int right, int bottom) {
  static lm_pixel pixels[LM_BAND_PIXELS];
  memset(pixels, 0xFF, sizeof pixels);
  lm_co5300 chip = display();
  lm_band band = {.rect = lm_rect_of(left, top, right, bottom), .pixels = pixels};
  return lm_co5300_draw(&chip, band);
}

EXPORT("startPower") const char *rig_start_power(void) {
  return lm_axp2101_start(BUS);
}

EXPORT("takeKey") bool rig_take_key(void) {
  lm_axp2101_key key = {0};
  bool answers = lm_axp2101_take_key(BUS, &key);
  GIVE(key.was_pressed, key.was_released);
  return answers;
}

EXPORT("startCalendar") bool rig_start_calendar(void) {
  return lm_pcf85063_start(BUS);
}

EXPORT("readCalendar") bool rig_read_calendar(void) {
  uint32_t time_s = 0;
  bool answers = lm_pcf85063_read(BUS, &time_s);
  GIVE(time_s);
  return answers;
}

EXPORT("writeCalendar") bool rig_write_calendar(uint32_t time_s) {
  return lm_pcf85063_write(BUS, time_s);
}

EXPORT("startExpander") bool rig_start_expander(void) {
  return lm_tca9554_start(BUS);
}

EXPORT("readExpander") bool rig_read_expander(void) {
  uint8_t levels = 0;
  bool answers = lm_tca9554_read(BUS, &levels);
  GIVE(levels);
  return answers;
}
