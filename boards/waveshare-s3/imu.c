#include "waveshare-s3/imu.h"

#include "base/maths.h"

#include <string.h>

enum {
  ADDRESS = 0x6B,
  SILENCE_LIMIT_US = 250000,
  RETRY_US = 1000000,
  WINDOW_US = 1000000,
};

// Where each of the unit's axes is on the chip, whose x points to the top of the picture, y to its
// right and z into the screen. From the schematic; one other project lists other signs.
static const struct {
  int source;
  float sign;
} AXES[3] = {{1, 1}, {0, 1}, {2, -1}};

// Wide, as the sensor is uncalibrated and may be moving. A wrong range is off by a factor of two.
static const float LEAST_REST_G = 0.7f;
static const float MOST_REST_G = 1.4f;

static void report(const ws_imu *imu, const char *part, const char *problem) {
  imu->wiring->report(imu->wiring->context, part, problem);
}

void ws_imu_start(ws_imu *imu, const ws_wiring *wiring) {
  imu->wiring = wiring;
  imu->chip = (lm_qmi8658){.bus = &wiring->i2c, .timer = &wiring->timer, .address = ADDRESS};
  const char *problem = lm_qmi8658_start(&imu->chip);
  if (problem == NULL || !imu->has_failed) {
    report(imu, "QMI8658 motion sensor", problem);
  }
  imu->has_failed = problem != NULL;
  imu->is_running = problem == NULL;
  imu->is_checked = false;
  imu->started_us = lm_now_us(&wiring->timer);
  imu->heard_us = imu->started_us;
  memset(&imu->window, 0, sizeof imu->window);
}

static void restart_if_silent(ws_imu *imu, uint64_t now_us) {
  if (now_us - imu->heard_us > (imu->is_running ? SILENCE_LIMIT_US : RETRY_US)) {
    if (imu->is_running) {
      report(imu, "QMI8658 motion sensor", "it fell silent");
    }
    atomic_store(&imu->counters.rate_mhz, 0);
    ws_imu_start(imu, imu->wiring);
  }
}

// The part of the self-test that needs a second of samples.
static void check_first_window(const ws_imu *imu) {
  const float *sum = imu->window.accel_sum_mps2;
  float mean_g = lm_sqrtf(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]) /
                 ((float)imu->window.samples * LM_GRAVITY_MPS2);
  bool is_one_g = mean_g > LEAST_REST_G && mean_g < MOST_REST_G;
  report(imu, "Gravity", is_one_g ? NULL : "it does not read 1 g");
  bool has_edges = imu->window.edges > imu->window.samples / 2;
  report(imu, "Data-ready line",
         has_edges ? NULL : "silent, so samples are polled at a lower rate");
}

static void measure(ws_imu *imu, const lm_imu_sample *sample, uint32_t periods, bool had_edge) {
  // A window begins and ends with a read of the counter, so that its periods are all known.
  bool is_counted = imu->chip.brief_reads == 0;
  if (imu->window.samples == 0) {
    imu->window.samples = is_counted;
    imu->window.start_us = sample->time_us;
    return;
  }
  // One writer, so no read-modify-write is needed.
  ws_imu_counters *counters = &imu->counters;
  atomic_store(&counters->missed_samples, atomic_load(&counters->missed_samples) + periods - 1);
  imu->window.samples++;
  imu->window.periods += periods;
  imu->window.edges += had_edge;
  for (int axis = 0; axis < 3; axis++) {
    imu->window.accel_sum_mps2[axis] += sample->accel_mps2[axis];
  }

  uint32_t span_us = sample->time_us - imu->window.start_us;
  if (span_us < WINDOW_US || !is_counted) {
    return;
  }
  atomic_store(&counters->rate_mhz, (uint32_t)(imu->window.periods * 1000000000ull / span_us));
  if (!imu->is_checked) {
    imu->is_checked = true;
    check_first_window(imu);
  }
  memset(&imu->window, 0, sizeof imu->window);
  imu->window.samples = 1;
  imu->window.start_us = sample->time_us;
}

static lm_qmi8658_outcome read_chip(ws_imu *imu, bool is_brief, lm_qmi8658_sample *raw) {
  return is_brief ? lm_qmi8658_read_briefly(&imu->chip, raw) : lm_qmi8658_read(&imu->chip, raw);
}

bool ws_imu_next(ws_imu *imu, bool is_late, lm_imu_sample *sample) {
  const ws_wiring *wiring = imu->wiring;
  uint32_t edge_us;
  bool has_edge = wiring->await_imu(wiring->context, &edge_us);
  uint64_t now_us = lm_now_us(&wiring->timer);

  // Read even without an edge: that frees a sample left locked, and survives a dead line.
  lm_qmi8658_sample raw;
  if (!imu->is_running || read_chip(imu, is_late, &raw) != LM_QMI8658_SAMPLE) {
    restart_if_silent(imu, now_us);
    return false;
  }
  imu->heard_us = now_us;
  if (now_us - imu->started_us < LM_QMI8658_SETTLING_US) {
    return false;
  }
  sample->time_us = has_edge ? edge_us : (uint32_t)now_us;
  for (int axis = 0; axis < 3; axis++) {
    sample->accel_mps2[axis] = AXES[axis].sign * raw.accel_mps2[AXES[axis].source];
    sample->gyro_rps[axis] = AXES[axis].sign * raw.gyro_rps[AXES[axis].source];
  }
  sample->temperature_c = raw.temperature_c;
  measure(imu, sample, raw.periods, has_edge);
  return true;
}

bool ws_imu_sleep(ws_imu *imu) {
  atomic_store(&imu->counters.rate_mhz, 0);
  return lm_qmi8658_sleep(&imu->chip);
}
