/** The bus task over all of the chips' models: its self-test, its timing and its recoveries. */

import assert from "node:assert/strict";
import { assertNear } from "../support/near.ts";
import { fieldsOf } from "./models/pcf85063.ts";
import type { Rig } from "./rig/mod.ts";
import { rigTest } from "./support.ts";

/** Long enough for the gyro to settle and the rate to be measured once. */
const FIRST_WINDOW_MS = 1300;
const RATE_HZ = 896.8;

function diagnostics(rig: Rig): { rateHz: number; missed: number } {
  rig.call("readDiagnostics");
  return { rateHz: rig.given[0], missed: rig.given[1] };
}

function assertSampling(rig: Rig): void {
  assertNear([diagnostics(rig).rateHz], [RATE_HZ], 1);
}

rigTest("the self-test has a line for each chip", (rig) => {
  rig.boot();
  rig.serve(FIRST_WINDOW_MS);
  assert.deepEqual(rig.reports.toSorted(), [
    "AXP2101 power: ok",
    "CO5300 display: ok",
    "CST9217 touch: ok",
    "Data-ready line: ok",
    "Gravity: ok",
    "I2C bus: ok",
    "PCF85063 clock: ok",
    "QMI8658 motion sensor: ok",
    "TCA9554 expander: ok",
  ]);
});

rigTest("the rate is measured, and no sample is missed while the other chips are busy", (rig) => {
  rig.imu.clockRatio = 1.02;
  rig.boot();
  for (let i = 0; i < 300; i++) {
    rig.touch.press(i, i);
    if (i % 50 === 0) rig.call("setClock", i);
    rig.serve(10);
  }
  assertNear([diagnostics(rig).rateHz], [1.02 * RATE_HZ], 0.01);
  assert.equal(diagnostics(rig).missed, 0);
});

rigTest("samples that a stall costs are counted, and leave the rate as it is", (rig) => {
  rig.boot();
  rig.serve(500);
  rig.clock.pass(40 * rig.imu.periodUs);
  rig.serve(1000);
  assertNear([diagnostics(rig).missed], [40], 1);
  assertSampling(rig);
});

const OPTIONAL_CHIPS = {
  touch: /^CST9217 touch: no answer$/,
  power: /^AXP2101 power: no answer$/,
  calendar: /^PCF85063 clock: no answer$/,
  // Pitfall 10.
  expander: /^TCA9554 expander: no answer. A 1.75C .* needs other firmware$/,
};

for (const [chip, line] of Object.entries(OPTIONAL_CHIPS)) {
  rigTest(`a missing ${chip} chip is reported once, and sampling goes on`, (rig) => {
    rig.bus.detach(rig[chip as keyof typeof OPTIONAL_CHIPS]);
    rig.boot();
    rig.serve(3000);
    assert.match(rig.failures().join("\n"), line);
    assertSampling(rig);
    assert.equal(diagnostics(rig).missed, 0);
  });
}

rigTest("a missing IMU is reported once, and used as soon as it answers", (rig) => {
  rig.bus.detach(rig.imu);
  rig.boot();
  rig.serve(3000);
  assert.deepEqual(rig.failures(), ["QMI8658 motion sensor: no answer"]);
  assert.equal(diagnostics(rig).rateHz, 0);
  rig.bus.attach(rig.imu);
  rig.serve(1000 + FIRST_WINDOW_MS);
  assertSampling(rig);
});

rigTest("an IMU that has lost its settings is started again", (rig) => {
  rig.boot();
  rig.serve(FIRST_WINDOW_MS);
  rig.imu.reset();
  rig.serve(300 + FIRST_WINDOW_MS);
  assert.deepEqual(rig.failures(), ["QMI8658 motion sensor: it fell silent"]);
  assertSampling(rig);
});

rigTest("without the data-ready line, samples are polled and the loss shows (pitfall 9)", (rig) => {
  rig.hasDataReadyLine = false;
  rig.boot();
  rig.serve(FIRST_WINDOW_MS);
  assert.match(rig.failures().join("\n"), /^Data-ready line: silent/);
  assertSampling(rig);
  assert.ok(diagnostics(rig).missed > 0);
});

rigTest("an IMU that reads half of gravity is reported (pitfall 11)", (rig) => {
  rig.imu.accelG = [0, 0, -0.5];
  rig.boot();
  rig.serve(FIRST_WINDOW_MS);
  assert.deepEqual(rig.failures(), ["Gravity: it does not read 1 g"]);
});

rigTest("a bus that is held at boot, or later, is freed (pitfall 8)", (rig) => {
  rig.bus.jam(7);
  rig.boot();
  rig.serve(500);
  rig.bus.jam(7);
  rig.serve(FIRST_WINDOW_MS);
  assert.deepEqual(rig.failures(), []);
  assertSampling(rig);
  assert.ok(diagnostics(rig).missed < 50);
});

rigTest("a NACK now and then costs a sample, and nothing else", (rig) => {
  rig.boot();
  let transfers = 0;
  rig.bus.refuses = () => ++transfers % 101 === 0;
  rig.serve(3000);
  assert.deepEqual(rig.failures(), []);
  assertSampling(rig);
  const { missed } = diagnostics(rig);
  assert.ok(missed > 0 && missed < 3 * transfers / 101, `${missed} were missed`);
});

rigTest("with the bus shorted, the board still boots and says why", (rig) => {
  rig.bus.jam(Infinity);
  rig.boot();
  rig.run(3000);
  assert.equal(rig.failures()[0], "I2C bus: the data line is held low");
  assert.ok(rig.display.brightness > 0);
  assert.equal(rig.read("readBattery"), undefined);
});

rigTest("the battery's state is known from the start, and kept fresh", (rig) => {
  rig.boot();
  assert.deepEqual(rig.read("readBattery"), [1, 0, 0, 3900, 70]);
  rig.power.isOnUsb = true;
  rig.power.battery = { millivolts: 4111, percent: 95 };
  rig.serve(1100);
  assert.deepEqual(rig.read("readBattery"), [1, 1, 1, 4111, 95]);
  rig.power.battery = undefined;
  rig.serve(1100);
  assert.deepEqual(rig.read("readBattery"), [0, 0, 1, 0, 0]);
});

rigTest("a new time holds at once, runs on, and reaches the chip", (rig) => {
  const date = new Date("2031-07-14T18:45:09Z");
  const seconds = (date.getTime() - Date.UTC(2000, 0)) / 1000;
  rig.boot();
  assert.equal(rig.read("readClock"), undefined);
  rig.call("setClock", seconds);
  assert.deepEqual(rig.read("readClock"), [seconds]);
  rig.serve(2500);
  assert.deepEqual(rig.read("readClock"), [seconds + 2]);
  assert.deepEqual(rig.calendar.fields, fieldsOf(date));
});
