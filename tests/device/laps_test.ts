/** What a rider expects of a lap timer, and that no lap is lost in silence. */

import assert from "node:assert/strict";
import { pluginSource } from "../support/files.ts";
import { assertScreen } from "../support/images.ts";
import { choose, labels, LAPS, rowsOn, SAMPLES, table, timeLaps } from "../support/rider.ts";
import { assertNotSays, assertSays, scenario } from "../support/scenario.ts";

const lapsOn = (device) => rowsOn(device.card, LAPS).map((lap) => lap.slice(0, 3));

function lap(device, lapMs) {
  device.advance(lapMs);
  device.press(1);
}

function dip(device) {
  device.cutPower();
  device.reboot();
}

scenario("after each lap the gap to the best shows, large, for a while", async ({ start }) => {
  const device = await start();
  timeLaps(device, 5005);
  assertNotSays(device, "TO BEST");
  lap(device, 5421);
  assertSays(device, "+0.42", "TO BEST");
  assertScreen(device, "track-slower");
  lap(device, 3700);
  device.advance(3900);
  assertSays(device, "-1.30", "NEW BEST");
  assertScreen(device, "track-faster");
  device.advance(200);
  assertNotSays(device, "-1.30");
});

scenario(
  "Undo Lap joins a stray lap to the next, on the screen and the card",
  async ({ start }) => {
    const device = await start();
    timeLaps(device, 9000, 3000, 3100);
    device.advance(1000);
    choose(device, "Undo Lap");
    choose(device, "Undo Lap");
    assertSays(device, "LAST 00:09.00", "LAP 2  ·  BEST 00:09.00", "00:07.10");
    lap(device, 2400);
    device.advance(1000);
    assert.deepEqual(lapsOn(device), [[1, 9000, 9000], [2, 9500, 18_500]]);
    assert.equal(rowsOn(device.card, SAMPLES).at(-1)[4], 3);
    dip(device);
    assertSays(device, "LAST 00:09.50", "BEST 00:09.00");
  },
);

scenario("a lap that is undone while the card is out never reaches it", async ({ start }) => {
  for (const outMs of [300, 3000]) {
    const device = await start();
    timeLaps(device, 4000);
    device.advance(3000);
    device.card.pull();
    device.press(1);
    device.advance(outMs);
    choose(device, "Undo Lap");
    device.card.insert();
    lap(device, 5000 - outMs);
    device.hold(1);
    device.reboot();
    assert.deepEqual(lapsOn(device), [[1, 4000, 4000], [2, 8000, 12_000]]);
  }
});

scenario("a press sooner than the shortest lap is none", async ({ start }) => {
  const device = await start();
  device.setOptions("track", { shortestLapS: 10 });
  timeLaps(device, 9999, 1, 4000);
  assert.deepEqual(lapsOn(device), [[1, 10_000, 10_000]]);
});

scenario("another plugin can end laps, at a time that has passed", async ({ start }) => {
  const body = `device.every(5000, () =>
    device.events.emit({ name: "track/line" }, { timeMs: device.nowMs() * 0.9 }));`;
  const source = pluginSource(body, { fields: 'capabilities: ["events"],' });
  const device = await start({ sources: { "probe.ts": source } });
  choose(device, "Stopwatch");
  device.advance(7000);
  assert.deepEqual(lapsOn(device), [[1, 4500, 4500]]);
});

scenario("the unit lists the recent sessions' laps, with no card", async ({ start }) => {
  const device = await start();
  device.card.pull();
  timeLaps(device, 4420, 3500, 3910, 3700, 3650, 3800);
  device.advance(3000);
  device.hold(1);
  device.setClock(null);
  dip(device);
  timeLaps(device, 3000);
  choose(device, "Laps");
  assertSays(device, "Session 2", "1 lap, best 00:03.00");
  device.press(1);
  assertSays(device, "1 Jun 09:00", "00:04.42", "+0.92", "BEST", "7 laps, best 00:03.50");
  assertScreen(device, "track-laps");
  device.tap(440, 233);
  assertSays(device, "6", "00:03.80", "7", "PART");
  device.tap(440, 233);
  assertSays(device, "Session 2");
  device.advance(8300);
  assertSays(device, "LAST 00:03.00");
});

scenario("the oldest sessions make room for new ones", async ({ open }) => {
  const { device, machine } = await open();
  device.setClock(null);
  device.card.pull();
  for (let session = 0; session < 23; session++) {
    timeLaps(device);
    machine.skip(60_000);
    device.press(1);
    choose(device, "Stop");
  }
  choose(device, "Laps");
  assertSays(device, "Session 23");
  device.tap(20, 233);
  assertSays(device, "Session 4");
});

scenario("after a dip the session goes on at the line, with its laps", async ({ start }) => {
  const device = await start();
  timeLaps(device, 5000);
  device.show({ max: { leanLeftDeg: 44.4 } });
  lap(device, 6000);
  device.pose({});
  device.advance(2000);
  dip(device);
  assertSays(device, "LAST 00:06.00", "TAP FOR LAP 3", "BEST 00:05.00");
  assertScreen(device, "track-interrupted");
  device.press(1);
  lap(device, 4000);
  assertSays(device, "-1.00");
  device.hold(1);
  assertSays(device, "3", "00:15.00", "L 44.4  R 0.0");
  assert.deepEqual(lapsOn(device), [[1, 5000, 5000], [2, 6000, 11_000], [3, 4000, 15_000]]);
});

scenario("a session that the ignition ended does not go on", async ({ open }) => {
  const { device, machine } = await open();
  timeLaps(device, 4000);
  device.cutPower();
  device.advance(40 * 60_000);
  device.reboot();
  assertSays(device, "TAP TO START");

  timeLaps(device, 5000);
  device.setClock(null);
  dip(device);
  device.show({});
  machine.skip(120_000);
  device.advance(1000);
  assertSays(device, "BEST LAP", "00:05.00");
  choose(device, "Exit Track Mode");
  dip(device);
  assertSays(device, "MAX");
});

scenario("the stopwatch says what is wrong with the card before the start", async ({ start }) => {
  const device = await start();
  choose(device, "Stopwatch");
  device.card.configure({ formatted: false });
  device.advance(3000);
  assertSays(device, "BAD CARD");
  device.card.pull();
  device.advance(3000);
  assertSays(device, "NO CARD");
  assertScreen(device, "track-ready-no-card");
});

scenario("laps that no card took are flagged, and written once one does", async ({ start }) => {
  const device = await start();
  device.card.configure({ capacityBytes: 40_000 });
  timeLaps(device, 7000, 7000, 7000, 7000);
  device.hold(1);
  assert.equal(lapsOn(device).length, 2);
  assertSays(device, "2 laps not on the card");
  assertScreen(device, "track-unsaved");
  timeLaps(device, 3000);
  device.advance(500);
  device.cutPower();

  device.card.configure({});
  device.reboot();
  device.advance(3000);
  assert.deepEqual(lapsOn(device).map((row) => row[1]).sort(), [3000, 7000, 7000, 7000, 7000]);
  device.hold(1);
  assertSays(device, "Tap to go on");
  dip(device);
  assert.equal(lapsOn(device).length, 5);
});

scenario("laps that waited through a power cut go into one file, in order", async ({ open }) => {
  const { device, machine } = await open();
  device.card.pull();
  timeLaps(device);
  for (let lap = 0; lap < 12; lap++) {
    machine.skip(90_000);
    device.press(1);
  }
  device.advance(1000);
  dip(device);
  device.card.insert();
  device.advance(5000);
  const files = device.card.list().filter((path) => LAPS.test(path));
  assert.deepEqual(
    files.map((path) => table(device.card.read(path)).rows.map(([number]) => number)),
    [Array.from({ length: 12 }, (_, i) => i + 1)],
  );
});

scenario("a race of hours with no card overfills nothing, and says so", async ({ open }) => {
  const { device, machine } = await open();
  device.card.pull();
  timeLaps(device);
  for (let lap = 0; lap < 760; lap++) {
    machine.skip(90_000);
    device.press(1);
  }
  device.advance(1000);
  choose(device, "Stop");
  assertSays(device, "760", "Not all laps are saved");
  device.card.insert();
  device.advance(20_000);
  assert.deepEqual(
    lapsOn(device).map(([number]) => number),
    Array.from({ length: 300 }, (_, i) => 461 + i),
  );
  assert.deepEqual(device.faults(), []);
});

scenario("Exit Track Mode with the timer running goes home by the summary", async ({ start }) => {
  const device = await start();
  timeLaps(device, 4000);
  choose(device, "Exit Track Mode");
  assertSays(device, "BEST LAP");
  device.press(1);
  assertSays(device, "MAX");
});

scenario("Factory Reset erases the laps", async ({ open }) => {
  const { device, machine } = await open();
  const isBlank = () =>
    [0, 1, 2, 3].every((bank) => machine.readLockers(bank << 16).every((byte) => byte === 0xff));
  timeLaps(device, 4000);
  assert.ok(!isBlank());
  choose(device, "Device/Factory Reset/Confirm");
  device.advance(4000);
  assert.ok(isBlank());
  choose(device, "Stopwatch");
  device.press(2);
  assert.deepEqual(labels(device).slice(0, 2), ["Exit Track Mode", "Lock Display Mode"]);
});
