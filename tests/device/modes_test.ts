import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { demoRide, loadRide, simulate } from "leanometer/testing";
import { recordingPath } from "../../tools/upkeep/recordings.ts";
import { NO_MAXIMA } from "../../plugins/maxima.ts";
import { assertScreen, colorAt, decode } from "../support/images.ts";
import { JERRYSCRIPT, LONG, recordedRide, testNeeding } from "../support/needs.ts";
import { assertNear, assertNotSays, assertSays, scenario } from "../support/scenario.ts";

const MODES = ["full", "lean", "pitch", "g-force"];

const READINGS = {
  rest: {},
  riding: {
    rollDeg: 32,
    pitchDeg: -14.2,
    gForward: 0.52,
    max: {
      leanLeftDeg: 46.8,
      leanRightDeg: 44.1,
      wheelieDeg: 24.5,
      stoppieDeg: 12.3,
      accelG: 0.78,
      brakeG: 1.04,
    },
  },
  least: {
    rollDeg: -68.8,
    pitchDeg: -88.8,
    gForward: -2.48,
    max: {
      leanLeftDeg: 68.8,
      leanRightDeg: 60,
      wheelieDeg: 88.8,
      stoppieDeg: 48,
      accelG: 2,
      brakeG: 2.48,
    },
  },
  most: {
    rollDeg: 180,
    pitchDeg: 90,
    gForward: 16,
    max: {
      leanLeftDeg: 180,
      leanRightDeg: 180,
      wheelieDeg: 90,
      stoppieDeg: 90,
      accelG: 16,
      brakeG: 16,
    },
  },
};

scenario("every mode looks right at rest, riding and at both extremes", async ({ start }) => {
  const device = await start();
  for (const mode of MODES) {
    for (const [name, reading] of Object.entries(READINGS)) {
      device.show(reading);
      assertScreen(device, `${mode}-${name}`);
    }
    device.tap();
  }
  assert.deepEqual(device.faults(), []);
});

scenario("the boot screen shows first, and goes by itself or at a touch", async ({ start }) => {
  const device = await start();
  device.reboot({ waitMs: 360 });
  assertScreen(device, "boot");
  device.advance(100);
  assertNotSays(device, "LeanOMeter");

  device.reboot({ waitMs: 100 });
  device.tap();
  assertNotSays(device, "LeanOMeter");
  assert.equal(device.mode(), "full");
});

scenario("a tap and button 1 each go round the four modes", async ({ start }) => {
  const device = await start();
  for (const next of [() => device.tap(100, 300), () => device.press(1)]) {
    const seen = MODES.map(() => {
      const mode = device.mode();
      next();
      return mode;
    });
    assert.deepEqual(seen, MODES);
  }
});

scenario("a held pose reads exactly, as a magnitude with its side", async ({ start }) => {
  const device = await start({ variant: "minimal" });
  device.pose({ roll: 32 });
  device.advance(5000);
  assertSays(device, "32.0", "R");
  assertNotSays(device, "L");

  device.pose({ roll: -47.5, pitch: 3 });
  device.advance(5000);
  assertSays(device, "47.5", "L");
  assertNotSays(device, "R");
});

scenario("nose up is a wheelie, and nose down a stoppie", async ({ start }) => {
  const device = await start();
  device.setSettings({ mode: "pitch" });
  device.pose({ pitch: -21 });
  device.advance(5000);
  assertSays(device, "21.0", "W");
  device.pose({ pitch: 9.5 });
  device.advance(5000);
  assertSays(device, "9.5", "S");
});

scenario("a hair to the left reads 0.0, with no sign and no side", async ({ start }) => {
  const device = await start({ variant: "minimal" });
  device.show({ rollDeg: -0.04 });
  assert.deepEqual(device.texts(), ["LEAN", "0.0", "°", "MAX L", "0.0", "MAX R", "0.0"]);
});

scenario("each theme colours the bars", async ({ start }) => {
  const device = await start();
  device.setSettings({ mode: "lean" });
  const colors = ["default", "custom-1", "custom-2"].map((theme) => {
    device.setSettings({ theme });
    return [-30, 30].map((rollDeg) => {
      device.show({ rollDeg });
      return colorAt(device, rollDeg, 84);
    });
  });
  assert.deepEqual(colors, [["#ff3131", "#3aff8c"], ["#ffa621", "#21b6ff"], [
    "#ff2d9c",
    "#efff29",
  ]]);
});

scenario("a ride sets the maxima, and a change of mode resets them", async ({ start }) => {
  const device = await start();
  device.advance(device.ride(demoRide("track")));
  const { max } = device.reading();
  assertNear(max.leanLeftDeg, 52, 2);
  assertNear(max.leanRightDeg, 48, 2);
  assertSays(device, max.leanLeftDeg.toFixed(1), max.leanRightDeg.toFixed(1));

  device.press(1);
  assert.deepEqual(device.reading().max, NO_MAXIMA);
});

scenario("persisted maxima survive a change of mode and a power cut", async ({ start }) => {
  const device = await start({ variant: "track" });
  device.show({ max: { leanLeftDeg: 51.5 } });
  device.pose({});
  device.press(1);
  device.advance(2000);
  device.cutPower();
  device.reboot();
  assert.equal(device.reading().max.leanLeftDeg, 51.5);

  device.setSettings({ persistMaxima: false });
  device.reboot();
  assert.deepEqual(device.reading().max, NO_MAXIMA);
});

scenario("a silent sensor gives dashes and a reason, never the last number", async ({ start }) => {
  const device = await start();
  device.pose({ roll: 20 });
  device.advance(5000);
  device.connectImu(false);
  device.advance(300);
  assertSays(device, "--.-", "No sensor data");
  assertScreen(device, "no-sensor");

  device.connectImu(true);
  device.advance(5000);
  assertSays(device, "20.0");
});

scenario("a doubtful reading is labelled", async ({ start }) => {
  const device = await start({ calibrated: false });
  assertSays(device, "CALIBRATE");
  for (const mode of MODES) {
    device.setSettings({ mode });
    device.show({ ...READINGS.riding, quality: "unreliable" });
    assertScreen(device, `${mode}-unreliable`);
  }
});

scenario("rotation turns the picture exactly", async ({ start }) => {
  const device = await start();
  device.show(READINGS.riding);
  const pixels = () => new Uint32Array(Uint8Array.from(decode(device.screenshot()).data).buffer);
  const upright = pixels();
  device.setSettings({ rotated: true });
  assert.deepEqual(pixels().reverse(), upright);
});

const ROAD = recordingPath("rides", "road.csv");

async function* pairedFrames(samples, stepMs) {
  using quickjs = await simulate();
  using jerryscript = await simulate({ engine: "jerryscript" });
  const devices = [quickjs, jerryscript];
  const [durationMs] = devices.map((device) => device.ride(samples));
  for (let timeMs = 0; timeMs < durationMs; timeMs += stepMs) {
    yield devices.map((device) => {
      device.press(1);
      device.advance(stepMs);
      return device.screenshot();
    });
  }
}

testNeeding([JERRYSCRIPT], "both engines draw the same pixels all through a ride", async () => {
  const different = new Set();
  for await (const [quickjs, jerryscript] of pairedFrames(demoRide("stunt"), 1370)) {
    assert.deepEqual(quickjs, jerryscript);
    different.add(crc32(quickjs));
  }
  assert.ok(different.size > 20);
});

testNeeding([recordedRide(ROAD), LONG], "a recorded road ride plays", async () => {
  using device = await simulate();
  device.advance(device.ride(await loadRide(ROAD)));
  const { leanLeftDeg, leanRightDeg } = device.reading().max;
  assertNear(Math.max(leanLeftDeg, leanRightDeg), 34, 3);
  assert.deepEqual(device.faults(), []);
});
