#include "waveshare-s3/bus_task.h"

#include "drivers/axp2101.h"
#include "drivers/pcf85063.h"
#include "waveshare-s3/sleep.h"

enum {
  FAILURES_BEFORE_RECOVERY = 4,
  SUPPLY_PERIOD_US = 1000000,
  US_PER_S = 1000000,
};

// One word, so that it is handed over whole.
typedef union {
  uint32_t word;
  struct {
    unsigned is_known : 1, is_present : 1, is_charging : 1, is_on_usb : 1;
    unsigned percent : 8, millivolts : 16;
  };
} packed_battery;

static void report(const ws_bus *bus, const char *part, const char *problem) {
  bus->wiring.report(bus->wiring.context, part, problem);
}

static void report_bus(ws_bus *bus, bool is_held) {
  bus->is_held = is_held;
  report(bus, "I2C bus", is_held ? "the data line is held low" : NULL);
}

static void note_held(ws_bus *bus, bool is_held) {
  if (is_held != bus->is_held) {
    report_bus(bus, is_held);
  }
}

// One absent chip fails among others that answer. When all fail, the bus itself is stuck.
static bool watched_transfer(void *context, uint8_t address, lm_bytes written, uint8_t *read,
                             size_t size) {
  ws_bus *bus = context;
  if (bus->bare_i2c.transfer(bus->bare_i2c.context, address, written, read, size)) {
    bus->failures_in_a_row = 0;
    note_held(bus, false);
    return true;
  }
  if (++bus->failures_in_a_row % FAILURES_BEFORE_RECOVERY == 0) {
    note_held(bus, !bus->wiring.recover_i2c(bus->wiring.context));
  }
  return false;
}

static void read_supply(ws_bus *bus) {
  bus->is_charge_due = lm_axp2101_read_supply(&bus->wiring.i2c, &bus->battery);
  if (!bus->is_charge_due) {
    atomic_store(&bus->packed_battery, 0);
  }
}

static void read_charge(ws_bus *bus) {
  bus->is_charge_due = false;
  packed_battery packed = {0};
  packed.is_known = lm_axp2101_read_charge(&bus->wiring.i2c, &bus->battery);
  packed.is_present = bus->battery.is_present;
  packed.is_charging = bus->battery.is_charging;
  packed.is_on_usb = bus->battery.is_on_usb;
  packed.percent = bus->battery.percent;
  packed.millivolts = bus->battery.millivolts;
  atomic_store(&bus->packed_battery, packed.word);
}

static void start_power_chip(ws_bus *bus) {
  const char *problem = lm_axp2101_start(&bus->wiring.i2c);
  report(bus, "AXP2101 power", problem);
  bus->has_power_chip = problem == NULL;
  read_supply(bus);
  if (bus->is_charge_due) {
    read_charge(bus);
  }
}

static void start_clock(ws_bus *bus) {
  const lm_i2c *i2c = &bus->wiring.i2c;
  LM_RING_INIT(&bus->clock_settings, bus->clock_setting_items);
  bus->clock.seconds = LM_PCF85063_UNSET;
  bool answers = lm_pcf85063_start(i2c) && lm_pcf85063_read(i2c, &bus->clock.seconds);
  bus->clock.at_us = lm_now_us(&bus->wiring.timer);
  report(bus, "PCF85063 clock", answers ? NULL : "no answer");
}

void ws_bus_start(ws_bus *bus, const ws_wiring *wiring) {
  bus->wiring = *wiring;
  bus->bare_i2c = wiring->i2c;
  bus->wiring.i2c = (lm_i2c){bus, watched_transfer};
  // A reset in the middle of a read leaves the IMU holding the bus.
  report_bus(bus, !wiring->recover_i2c(wiring->context));
  start_power_chip(bus);
  start_clock(bus);
  ws_controls_start(&bus->controls, &bus->wiring, bus->has_power_chip);
  ws_satellites_start(&bus->satellites, &bus->wiring, &bus->bare_i2c);
  ws_imu_start(&bus->imu, &bus->wiring);
}

static bool write_clock(ws_bus *bus) {
  uint32_t seconds;
  if (!lm_ring_pop(&bus->clock_settings, &seconds)) {
    return false;
  }
  if (!lm_pcf85063_write(&bus->wiring.i2c, seconds)) {
    report(bus, "PCF85063 clock", "it did not take the time, which is kept until power-off");
  }
  return true;
}

// Says whether it used the bus.
static bool do_one_job(ws_bus *bus, lm_runtime *runtime, uint64_t now_us) {
  // First, as its text must keep moving. It asks for one gap in ten.
  if (ws_satellites_are_due(&bus->satellites, now_us)) {
    ws_satellites_serve(&bus->satellites, runtime);
    return true;
  }
  if (bus->is_charge_due) {
    read_charge(bus);
    return true;
  }
  if (now_us - bus->supply_read_us >= SUPPLY_PERIOD_US) {
    bus->supply_read_us = now_us;
    read_supply(bus);
    return true;
  }
  return write_clock(bus) || ws_controls_read(&bus->controls, now_us);
}

static void sleep_until_woken(ws_bus *bus) {
  while (write_clock(bus)) {
  }
  bool is_imu_asleep = ws_imu_sleep(&bus->imu);
  if (!is_imu_asleep) {
    report(bus, "QMI8658 motion sensor", "it did not go to sleep");
  }
  bool is_touch_asleep = ws_controls_sleep(&bus->controls);
  // A GNSS receiver draws 36 mA, and has no enable pin.
  bool has_receiver = lm_lc76g_is_present(&bus->satellites.chip);
  ws_sleep_until_woken(&bus->controls, bus->battery,
                       is_imu_asleep && is_touch_asleep && !has_receiver);
}

bool ws_bus_serve(ws_bus *bus, lm_runtime *runtime) {
  if (atomic_load(&bus->should_sleep)) {
    sleep_until_woken(bus);
    return false;
  }
  lm_imu_sample sample;
  if (ws_imu_next(&bus->imu, bus->is_gap_taken, &sample)) {
    lm_runtime_feed_imu(runtime, &sample);
  }
  // A sample takes 700 of each 1115 microseconds, so a job can make the next read late. To catch
  // up, that read is a brief one, and the gap after it is left free.
  uint64_t now_us = lm_now_us(&bus->wiring.timer);
  bus->is_gap_taken = !bus->is_gap_taken && do_one_job(bus, runtime, now_us);
  ws_controls_deliver(&bus->controls, runtime, now_us);
  return true;
}

static bool read_battery(void *context, lm_battery *battery) {
  ws_bus *bus = context;
  packed_battery packed = {atomic_load(&bus->packed_battery)};
  *battery = (lm_battery){
      .is_present = packed.is_present,
      .is_charging = packed.is_charging,
      .is_on_usb = packed.is_on_usb,
      .millivolts = packed.millivolts,
      .percent = packed.percent,
  };
  return packed.is_known;
}

static bool read_clock(void *context, uint32_t *seconds) {
  ws_bus *bus = context;
  uint64_t elapsed_us = lm_now_us(&bus->wiring.timer) - bus->clock.at_us;
  *seconds = bus->clock.seconds + (uint32_t)(elapsed_us / US_PER_S);
  return bus->clock.seconds != LM_PCF85063_UNSET;
}

static void set_clock(void *context, uint32_t seconds) {
  ws_bus *bus = context;
  bus->clock.seconds = seconds;
  bus->clock.at_us = lm_now_us(&bus->wiring.timer);
  if (!lm_ring_push(&bus->clock_settings, &seconds)) {
    report(bus, "PCF85063 clock", "it was set too often, and missed the last time");
  }
}

void ws_bus_offer(ws_bus *bus, lm_system *system) {
  system->context = bus;
  system->read_battery = read_battery;
  system->read_clock = read_clock;
  system->set_clock = set_clock;
}

void ws_bus_read_diagnostics(void *context, lm_diagnostics *diagnostics) {
  ws_bus *bus = context;
  diagnostics->sample_rate_hz = (float)atomic_load(&bus->imu.counters.rate_mhz) / 1000;
  diagnostics->missed_samples = atomic_load(&bus->imu.counters.missed_samples);
}

void ws_bus_request_sleep(ws_bus *bus) {
  atomic_store(&bus->should_sleep, true);
}
