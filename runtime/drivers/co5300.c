#include "drivers/co5300.h"

enum {
  WRITE_ON_ONE_LINE = 0x02,
  WRITE_ON_FOUR_LINES = 0x32,
};

enum {
  SLEEP_IN = 0x10,
  SLEEP_OUT = 0x11,
  VENDOR_19 = 0x19, // These two are undocumented, and in every driver for this panel.
  VENDOR_1C = 0x1C,
  DISPLAY_OFF = 0x28,
  DISPLAY_ON = 0x29,
  COLUMNS = 0x2A,
  ROWS = 0x2B,
  WRITE_PIXELS = 0x2C,
  TEARING_SIGNAL_ON = 0x35,
  SCAN_ORDER = 0x36,
  PIXEL_FORMAT = 0x3A,
  BRIGHTNESS = 0x51,
  BRIGHTNESS_CONTROL = 0x53,
  HIGH_BRIGHTNESS = 0x63,
  SPI_MODE = 0xC4,
  PAGE = 0xFE,
};

enum {
  AFTER_RESET_MS = 150,
  AFTER_SLEEP_CHANGE_MS = 120,
};

static const struct {
  uint8_t command, value;
} SET_UP[] = {
    {PAGE, 0x20}, // The vendor's.
    {VENDOR_19, 0x10},
    {VENDOR_1C, 0xA0},
    {PAGE, 0x00}, // The user's.
    {SPI_MODE, 0x80},
    {SCAN_ORDER, 0x00},   // RGB, not mirrored: other orders move the visible columns.
    {PIXEL_FORMAT, 0x55}, // RGB565.
    {TEARING_SIGNAL_ON, 0x00},
    {BRIGHTNESS_CONTROL, 0x20},
    {BRIGHTNESS, 0x00},
    {HIGH_BRIGHTNESS, 0xFF},
};

static uint32_t header(uint8_t instruction, uint8_t command) {
  return (uint32_t)instruction << 24 | (uint32_t)command << 8;
}

static bool send(const lm_co5300 *display, uint8_t command, const uint8_t *data, size_t size) {
  return display->bus.send(display->bus.context, header(WRITE_ON_ONE_LINE, command),
                           (lm_bytes){data, size});
}

static bool change_sleep(const lm_co5300 *display, uint8_t command) {
  bool is_sent = send(display, command, NULL, 0);
  lm_wait_ms(display->timer, AFTER_SLEEP_CHANGE_MS);
  return is_sent;
}

bool lm_co5300_start(const lm_co5300 *display) {
  lm_pulse_reset(&display->reset, display->timer, AFTER_RESET_MS);
  for (size_t i = 0; i < LM_COUNT(SET_UP); i++) {
    if (!send(display, SET_UP[i].command, &SET_UP[i].value, 1)) {
      return false;
    }
  }
  return change_sleep(display, SLEEP_OUT) && send(display, DISPLAY_ON, NULL, 0);
}

static bool send_range(const lm_co5300 *display, uint8_t command, int first, int end) {
  int last = end - 1;
  const uint8_t data[] = {(uint8_t)(first >> 8), (uint8_t)first, (uint8_t)(last >> 8),
                          (uint8_t)last};
  return send(display, command, data, sizeof data);
}

bool lm_co5300_draw(const lm_co5300 *display, lm_band band) {
  lm_rect rect = band.rect;
  if (lm_rect_is_empty(rect) || ((rect.left | rect.top | rect.right | rect.bottom) & 1) != 0) {
    return false;
  }
  int shift = display->first_column;
  lm_bytes pixels = {(const uint8_t *)band.pixels, (size_t)lm_rect_area(rect) * sizeof(lm_pixel)};
  return send_range(display, COLUMNS, rect.left + shift, rect.right + shift) &&
         send_range(display, ROWS, rect.top, rect.bottom) &&
         display->bus.start_quad(display->bus.context, header(WRITE_ON_FOUR_LINES, WRITE_PIXELS),
                                 pixels);
}

bool lm_co5300_set_brightness(const lm_co5300 *display, uint8_t level) {
  return send(display, BRIGHTNESS, &level, 1);
}

bool lm_co5300_sleep(const lm_co5300 *display) {
  return send(display, DISPLAY_OFF, NULL, 0) && change_sleep(display, SLEEP_IN);
}
