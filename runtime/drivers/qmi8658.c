// Section numbers are those of the QMI8658A datasheet, revision A.
#include "drivers/qmi8658.h"

#include "base/maths.h"

#include <math.h>

enum {
  WHO_AM_I = 0x00,
  CTRL1 = 0x02,
  CTRL2 = 0x03,
  CTRL3 = 0x04,
  CTRL5 = 0x06,
  CTRL7 = 0x08,
  CTRL8 = 0x09,
  CTRL9 = 0x0A,
  CAL1_L = 0x0B,
  STATUSINT = 0x2D,
  COUNTER = 0x30,
  TEMPERATURE = 0x33,
  ACCEL = 0x35,
  GYRO = 0x3B,
  DATA_END = 0x41,
  RESET = 0x60,
};

enum {
  IDENTITY = 0x05,
  RESET_REQUEST = 0xB0,
  CTRL1_AUTO_INCREMENT = 0x40,
  CTRL1_INT2_OUTPUT = 0x10,
  CTRL1_OSCILLATOR_OFF = 0x01,
  CTRL2_16_G_897_HZ = 0x33,
  CTRL3_2048_DPS_897_HZ = 0x73,
  CTRL5_BOTH_120_HZ = 0x77, // Keeps an engine's vibration from folding down, for 2 ms of delay.
  CTRL7_LOCKED_GYRO_ACCEL = 0x83,
  CTRL7_ALL_OFF = 0x00,
  CTRL8_HANDSHAKE_IN_STATUS = 0x80,
  CTRL9_ACKNOWLEDGE = 0x00,
  CTRL9_CLOCK_GATING = 0x12,
  CLOCK_GATING_OFF = 0x01,
  STATUS_AVAILABLE = 0x01,
  STATUS_COMMAND_DONE = 0x80,
  COUNTER_MASK = 0xFFFFFF,
};

enum {
  AFTER_RESET_MS = 15,
  COMMAND_LIMIT_MS = 50,
  LOCKING_US = 6,
};

static const float MPS2_PER_COUNT = LM_GRAVITY_MPS2 / 2048;
static const float RPS_PER_COUNT = LM_RAD_PER_DEG / 16;
static const float CELSIUS_PER_COUNT = 1.0f / 256;

// One register a transfer (16.1).
static const struct {
  uint8_t target, value;
} SET_UP[] = {
    {CTRL1, CTRL1_AUTO_INCREMENT | CTRL1_INT2_OUTPUT},
    {CTRL2, CTRL2_16_G_897_HZ},
    {CTRL3, CTRL3_2048_DPS_897_HZ},
    {CTRL5, CTRL5_BOTH_120_HZ},
    {CTRL8, CTRL8_HANDSHAKE_IN_STATUS},
    {CAL1_L, CLOCK_GATING_OFF},
};

static bool put(const lm_qmi8658 *imu, uint8_t target, uint8_t value) {
  return lm_i2c_write(imu->bus, imu->address, target, value);
}

static bool holds(const lm_qmi8658 *imu, uint8_t target, uint8_t mask, uint8_t expected) {
  uint8_t value;
  return lm_i2c_read(imu->bus, imu->address, target, &value, 1) && (value & mask) == expected;
}

static bool await_status(const lm_qmi8658 *imu, uint8_t done_bit) {
  for (int waited_ms = 0; waited_ms < COMMAND_LIMIT_MS; waited_ms++) {
    if (holds(imu, STATUSINT, STATUS_COMMAND_DONE, done_bit)) {
      return true;
    }
    lm_wait_ms(imu->timer, 1);
  }
  return false;
}

// The handshake of 5.10.
static bool command(const lm_qmi8658 *imu, uint8_t code) {
  return put(imu, CTRL9, code) && await_status(imu, STATUS_COMMAND_DONE) &&
         put(imu, CTRL9, CTRL9_ACKNOWLEDGE) && await_status(imu, 0);
}

const char *lm_qmi8658_start(lm_qmi8658 *imu) {
  imu->has_counter = false;
  // The chip may reset before it acknowledges, so its identity decides whether it is there.
  (void)put(imu, RESET, RESET_REQUEST);
  lm_wait_ms(imu->timer, AFTER_RESET_MS);
  uint8_t identity;
  if (!lm_i2c_read(imu->bus, imu->address, WHO_AM_I, &identity, 1)) {
    return "no answer";
  }
  if (identity != IDENTITY) {
    return "another chip answers";
  }
  // Read back, as a wrong range would give plausible but wrong angles.
  for (size_t i = 0; i < LM_COUNT(SET_UP); i++) {
    if (!put(imu, SET_UP[i].target, SET_UP[i].value) ||
        !holds(imu, SET_UP[i].target, SET_UP[i].value, SET_UP[i].value)) {
      return "it does not keep its settings";
    }
  }
  // Locked reads over I2C need this (13.2).
  if (!command(imu, CTRL9_CLOCK_GATING)) {
    return "it does not finish a command";
  }
  return put(imu, CTRL7, CTRL7_LOCKED_GYRO_ACCEL) ? NULL : "no answer";
}

static void scale(const uint8_t *counts, float per_count, float vector[3]) {
  for (int axis = 0; axis < 3; axis++) {
    vector[axis] = (float)(int16_t)lm_read_u16(counts + 2 * axis) * per_count;
  }
}

// Reading the status locks the sample, and reading its last byte frees it (13). `data` stands for
// the registers from COUNTER on, and is filled in from `first`.
static lm_qmi8658_outcome read_locked(const lm_qmi8658 *imu, uint8_t first,
                                      uint8_t data[DATA_END - COUNTER], lm_qmi8658_sample *sample) {
  uint8_t status;
  if (!lm_i2c_read(imu->bus, imu->address, STATUSINT, &status, 1)) {
    return LM_QMI8658_BUS_ERROR;
  }
  if ((status & STATUS_AVAILABLE) == 0) {
    return LM_QMI8658_NOTHING_NEW;
  }
  imu->timer->wait_us(imu->timer->context, LOCKING_US);
  if (!lm_i2c_read(imu->bus, imu->address, first, data + (first - COUNTER), DATA_END - first)) {
    return LM_QMI8658_BUS_ERROR;
  }
  scale(data + (ACCEL - COUNTER), MPS2_PER_COUNT, sample->accel_mps2);
  scale(data + (GYRO - COUNTER), RPS_PER_COUNT, sample->gyro_rps);
  return LM_QMI8658_SAMPLE;
}

lm_qmi8658_outcome lm_qmi8658_read(lm_qmi8658 *imu, lm_qmi8658_sample *sample) {
  uint8_t data[DATA_END - COUNTER];
  lm_qmi8658_outcome outcome = read_locked(imu, COUNTER, data, sample);
  if (outcome != LM_QMI8658_SAMPLE) {
    return outcome;
  }
  uint32_t counter = lm_read_u32(data) & COUNTER_MASK;
  uint32_t counted = imu->has_counter ? (counter - imu->counter) & COUNTER_MASK : 1;
  sample->periods = counted > imu->brief_reads ? counted - imu->brief_reads : 1;
  imu->counter = counter;
  imu->has_counter = true;
  imu->brief_reads = 0;
  // The register is zero after a reset. To lose a true zero now and then does no harm.
  int16_t warmth = (int16_t)lm_read_u16(data + (TEMPERATURE - COUNTER));
  sample->temperature_c = warmth == 0 ? NAN : (float)warmth * CELSIUS_PER_COUNT;
  return counted == 0 ? LM_QMI8658_NOTHING_NEW : LM_QMI8658_SAMPLE;
}

lm_qmi8658_outcome lm_qmi8658_read_briefly(lm_qmi8658 *imu, lm_qmi8658_sample *sample) {
  uint8_t data[DATA_END - COUNTER];
  lm_qmi8658_outcome outcome = read_locked(imu, ACCEL, data, sample);
  imu->brief_reads += outcome == LM_QMI8658_SAMPLE;
  sample->periods = 1;
  sample->temperature_c = NAN;
  return outcome;
}

bool lm_qmi8658_sleep(const lm_qmi8658 *imu) {
  return put(imu, CTRL7, CTRL7_ALL_OFF) && put(imu, CTRL1, CTRL1_OSCILLATOR_OFF);
}
