import assert from "node:assert/strict";
import { assertScreen } from "../support/images.ts";
import { choose, chooseAndClose } from "../support/rider.ts";
import { assertNear, assertNotSays, assertSays, scenario } from "../support/scenario.ts";

function assertReads(device, roll) {
  device.pose({ roll });
  device.advance(5000);
  assertNear(device.reading().rollDeg, roll, 0.05);
  assert.equal(device.reading().quality, "good");
}

scenario("calibrating shows its progress and result, and is saved at once", async ({ start }) => {
  const device = await start({ calibrated: false, mounting: { tiltDeg: 80 } });
  assertSays(device, "CALIBRATE");
  choose(device, "Calibrate");
  device.advance(1500);
  device.tap();
  assertScreen(device, "calibrating");
  device.advance(2000);
  assertScreen(device, "calibrated");
  device.cutPower();
  device.reboot();
  assertNotSays(device, "CALIBRATE");
  assertReads(device, 25);
});

scenario("a unit that moves is refused, and keeps its calibration", async ({ start }) => {
  const device = await start();
  choose(device, "Calibrate");
  device.advance(1000);
  device.pose({ roll: 12 });
  device.advance(2500);
  assertSays(device, "Not calibrated", "The unit moved");
  assertScreen(device, "calibration-refused");
  assertReads(device, 12);
  assertSays(device, "12.0", "R");
});

scenario("a sensor that is silent, or falls silent, ends the calibration", async ({ start }) => {
  const device = await start();
  for (const _when of ["during", "before"]) {
    choose(device, "Calibrate");
    device.connectImu(false);
    device.advance(1000);
    assertSays(device, "The sensor is silent");
    device.advance(4000);
    assertSays(device, "No sensor data");
  }
});

scenario("mounted upside down and rotated, leaning right reads right", async ({ start }) => {
  const device = await start({ calibrated: false, mounting: { tiltDeg: 30, upsideDown: true } });
  chooseAndClose(device, "Preferences/Screen Rotation");
  choose(device, "Calibrate");
  device.advance(6000);
  assertReads(device, 20);
  device.reboot();
  assertReads(device, -20);
});
