/** Each driver against its chip's model, which throws when one of the chip's rules is broken. */

import assert from "node:assert/strict";
import { assertNear } from "../support/near.ts";
import { EVENT } from "./models/axp2101.ts";
import { DIAMETER } from "./models/co5300.ts";
import { fieldsOf } from "./models/pcf85063.ts";
import type { Rig } from "./rig/mod.ts";
import { rigTest } from "./support.ts";

/** In the order of their C enums. */
const IMU_OUTCOMES = ["sample", "nothing new", "bus error"];
const TOUCH_OUTCOMES = ["down", "up", "no report", "bus error"];

const G = 9.80665;
const EPOCH_MS = Date.UTC(2000, 0);
const UNSET = 2 ** 32 - 1;

function readImu(rig: Rig): string {
  return IMU_OUTCOMES[rig.call("readImu")];
}

function readTouch(rig: Rig): string {
  return TOUCH_OUTCOMES[rig.call("readTouch")];
}

rigTest("QMI8658: samples come in SI units, up to 16 g and 2048 deg/s", (rig) => {
  rig.imu.accelG = [0.5, -15.5, 1];
  rig.imu.gyroDps = [90, -2000, 0.125];
  assert.equal(rig.problem("startImu"), undefined);
  assertNear([1e6 / rig.imu.periodUs], [896.8], 0.01);
  rig.clock.pass(200_000);
  assert.equal(readImu(rig), "sample");
  const [, ...values] = rig.given;
  assertNear(values.slice(0, 3), rig.imu.accelG.map((g) => g * G), 1e-4);
  assertNear(values.slice(3, 6), rig.imu.gyroDps.map((dps) => dps * Math.PI / 180), 1e-5);
});

rigTest("QMI8658: the temperature comes with each sample, once it has been measured", (rig) => {
  rig.imu.temperatureC = -7.25;
  rig.problem("startImu");
  const temperatures = [10_000, 200_000].map((waitUs) => {
    rig.clock.pass(waitUs);
    assert.equal(readImu(rig), "sample");
    return rig.given[7];
  });
  assert.deepEqual(temperatures, [NaN, -7.25]);
});

rigTest("QMI8658: there is no sample before the first period has passed", (rig) => {
  rig.problem("startImu");
  assert.equal(readImu(rig), "nothing new");
});

rigTest("QMI8658: missed samples are counted across the counter's wrap (pitfall 7)", (rig) => {
  rig.imu.firstCount = 2 ** 24 - 6;
  rig.problem("startImu");
  const skips = [0, 0, 0, 4, 0];
  const periods = skips.map((skipped) => {
    for (let i = 0; i <= skipped; i++) rig.awaitImu();
    assert.equal(readImu(rig), "sample");
    return rig.given[0];
  });
  assert.deepEqual(periods, skips.map((skipped) => skipped + 1));
});

rigTest("QMI8658: what a brief read cannot count, the next full one does", (rig) => {
  rig.imu.accelG = [0.5, -2, 1];
  rig.problem("startImu");
  const reads = [[0, false], [0, true], [0, false], [3, true], [0, false]] as const;
  const periods = reads.map(([skipped, isBrief]) => {
    for (let i = 0; i <= skipped; i++) rig.awaitImu();
    assert.equal(IMU_OUTCOMES[rig.call("readImu", Number(isBrief))], "sample");
    assertNear(rig.given.slice(1, 4), rig.imu.accelG.map((g) => g * G), 1e-4);
    return rig.given[0];
  });
  assert.deepEqual(periods, [1, 1, 1, 1, 4]);
});

rigTest("QMI8658: a sample left locked by a NACK is freed by the next read", (rig) => {
  rig.problem("startImu");
  rig.awaitImu();
  rig.bus.refuses = (_, [register]) => register === 0x30;
  assert.equal(readImu(rig), "bus error");
  assert.equal(rig.awaitImu(), undefined);
  rig.bus.refuses = () => false;
  assert.equal(readImu(rig), "sample");
  assert.notEqual(rig.awaitImu(), undefined);
});

const IMU_FAULTS: Record<string, (rig: Rig) => void> = {
  "no answer": (rig) => rig.bus.detach(rig.imu),
  "another chip answers": (rig) => rig.imu.identity = 0x68,
  "it does not keep its settings": (rig) => rig.imu.ignoresRange = true,
  "it does not finish a command": (rig) => rig.imu.commandUs = Infinity,
};

for (const [problem, inject] of Object.entries(IMU_FAULTS)) {
  rigTest(`QMI8658: the start can end in "${problem}"`, (rig) => {
    inject(rig);
    assert.equal(rig.problem("startImu"), problem);
    assert.ok(!rig.imu.isSampling);
  });
}

rigTest("CO5300: it starts dark, and its windows cover columns 6 to 471 (pitfall 3)", (rig) => {
  assert.ok(rig.call("startDisplay"));
  assert.deepEqual([rig.display.isAwake, rig.display.isOn, rig.display.brightness], [
    true,
    true,
    0,
  ]);
  for (let top = 0; top < DIAMETER; top += 2) {
    assert.ok(rig.call("fillRect", 0, top, DIAMETER, top + 2));
  }
  assert.ok(rig.display.picture().every((byte) => byte === 0xff));
});

rigTest("CO5300: a window lands where it is asked for, and an odd one is refused", (rig) => {
  rig.call("startDisplay");
  for (const rect of [[1, 0, 4, 2], [0, 1, 2, 4], [0, 0, 3, 2], [0, 0, 2, 3], [2, 2, 2, 4]]) {
    assert.ok(!rig.call("fillRect", ...rect));
  }
  assert.ok(rig.call("fillRect", 300, 260, 302, 262));
  const picture = rig.display.picture();
  const whites = [picture.indexOf(0xff), picture.lastIndexOf(0xff) - 1].map((at) => at / 2);
  assert.deepEqual(whites, [260 * DIAMETER + 300, 261 * DIAMETER + 301]);
});

rigTest("CST9217: it gives a finger's place and its release", (rig) => {
  assert.equal(rig.problem("startTouch"), undefined);
  rig.touch.press(0x1c3, 0x0a5);
  assert.deepEqual([readTouch(rig), ...rig.given], ["down", 0x1c3, 0x0a5]);
  rig.touch.lift();
  assert.equal(readTouch(rig), "up");
});

rigTest("CST9217: a report without its mark is no touch, and no error (pitfall 1)", (rig) => {
  rig.problem("startTouch");
  rig.touch.invalidReports = 1;
  rig.touch.interrupt();
  assert.equal(readTouch(rig), "no report");
  rig.bus.detach(rig.touch);
  assert.equal(readTouch(rig), "bus error");
});

rigTest("CST9217: an absent chip and a strange one are told apart", (rig) => {
  rig.touch.chipType = 0x9220;
  assert.equal(rig.problem("startTouch"), "another chip answers");
  rig.bus.detach(rig.touch);
  assert.equal(rig.problem("startTouch"), "no answer");
});

rigTest("AXP2101: only a hold of 10 s cuts the power, whatever was set before", (rig) => {
  assert.equal(rig.problem("startPower"), undefined);
  assert.equal(rig.power.powerOffHoldS, 10);
  rig.bus.detach(rig.power);
  assert.equal(rig.problem("startPower"), "no answer");
});

rigTest("AXP2101: an edge of the key is taken once, and other events are kept", (rig) => {
  rig.problem("startPower");
  rig.power.raise(EVENT.pressed | EVENT.usbInserted);
  assert.deepEqual(rig.read("takeKey"), [1, 0]);
  assert.deepEqual(rig.read("takeKey"), [0, 0]);
  assert.equal(rig.power.pendingEvents, EVENT.usbInserted);
});

rigTest("AXP2101: an edge that comes between the read and the clearing is not lost", (rig) => {
  rig.problem("startPower");
  rig.setPwr(true);
  rig.bus.refuses = (_, written) => {
    if (written.length === 2) rig.setPwr(false);
    return false;
  };
  assert.deepEqual(rig.read("takeKey"), [1, 0]);
  assert.deepEqual(rig.read("takeKey"), [0, 1]);
});

rigTest("PCF85063: it agrees with the calendar on every day from 2000 to 2099", (rig) => {
  assert.ok(rig.call("startCalendar"));
  assert.ok(rig.calendar.isRunningIn24Hours);
  const endS = (Date.UTC(2100, 0) - EPOCH_MS) / 1000;
  // A little under a day, so that the time of day varies too.
  for (let timeS = 0; timeS < endS; timeS += 86_399) {
    assert.ok(rig.call("writeCalendar", timeS));
    assert.deepEqual(rig.calendar.fields, fieldsOf(new Date(EPOCH_MS + 1000 * timeS)));
    assert.deepEqual(rig.read("readCalendar"), [timeS]);
  }
  assert.ok(!rig.call("writeCalendar", endS));
});

rigTest("PCF85063: it is unset after losing power, or holding no date", (rig) => {
  assert.deepEqual(rig.read("readCalendar"), [UNSET]);
  rig.calendar.fields = [0, 0, 0, 0x29, 0, 0x02, 0x25];
  assert.deepEqual(rig.read("readCalendar"), [UNSET]);
  rig.bus.detach(rig.calendar);
  assert.equal(rig.read("readCalendar"), undefined);
});

rigTest("TCA9554: it gives the pins' levels, whatever was set before", (rig) => {
  rig.expander.levels = 0x15;
  assert.ok(rig.call("startExpander"));
  assert.deepEqual(rig.read("readExpander"), [0x15]);
  rig.bus.detach(rig.expander);
  assert.equal(rig.read("readExpander"), undefined);
});

rigTest("I2C: a chip that holds the bus is clocked free, and a short is noticed", (rig) => {
  for (let clocks = 1; clocks <= 9; clocks++) {
    rig.bus.jam(clocks);
    assert.equal(rig.read("readExpander"), undefined);
    assert.ok(rig.call("clearBus"));
    assert.notEqual(rig.read("readExpander"), undefined);
  }
  rig.bus.jam(Infinity);
  assert.ok(!rig.call("clearBus"));
});
