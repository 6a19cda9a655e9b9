// The QMI8658 IMU, read one locked sample at a time on its data-ready signal (INT2). Its FIFO is
// not used, as it drops the samples that arrive while it is being read.
#pragma once

#include "drivers/bus.h"

enum {
  // 896.8 Hz, give or take 2%. The chip has no 1000 Hz with the gyro on.
  LM_QMI8658_PERIOD_US = 1115,
  LM_QMI8658_SETTLING_US = 160000, // After the start, until the gyro's values mean anything.
};

typedef struct {
  const lm_i2c *bus;
  const lm_timer *timer;
  uint8_t address;
  bool has_counter;
  uint32_t counter;
  uint32_t brief_reads; // Since the counter was read.
} lm_qmi8658;

// In the chip's axes.
typedef struct {
  float accel_mps2[3];
  float gyro_rps[3];
  float temperature_c; // It is measured eight times a second. NaN until the first.
  uint32_t periods;    // More than 1 if samples were missed since the last full read.
} lm_qmi8658_sample;

typedef enum {
  LM_QMI8658_SAMPLE,
  LM_QMI8658_NOTHING_NEW,
  LM_QMI8658_BUS_ERROR,
} lm_qmi8658_outcome;

// Resets the chip and starts it at 16 g and 2048 deg/s. Gives NULL, or what went wrong.
const char *lm_qmi8658_start(lm_qmi8658 *imu);

lm_qmi8658_outcome lm_qmi8658_read(lm_qmi8658 *imu, lm_qmi8658_sample *sample);

// For a read that is late. It saves 113 microseconds, as it takes neither the counter nor the
// temperature: that is NaN, and the next full read tells of any samples that were missed.
lm_qmi8658_outcome lm_qmi8658_read_briefly(lm_qmi8658 *imu, lm_qmi8658_sample *sample);

// Until the next start.
bool lm_qmi8658_sleep(const lm_qmi8658 *imu);
