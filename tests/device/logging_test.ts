import assert from "node:assert/strict";
import { demoRide } from "leanometer/testing";
import { assertScreen } from "../support/images.ts";
import { assertUnbroken, choose, REGULAR, rowsOn, SAMPLES, table } from "../support/rider.ts";
import { assertNear, assertNotSays, assertSays, scenario } from "../support/scenario.ts";

const FIRST = "/logs/regular/20260601_090003.csv";

async function logging(start, options = {}) {
  const device = await start();
  device.setOptions("logging", { ...options, enabled: true });
  return device;
}

scenario("Data Logging writes the pose at 50 Hz, until it is switched off", async ({ start }) => {
  const device = await start();
  assert.deepEqual(device.card.list(), []);
  choose(device, "Settings/Data Logging");
  device.pose({ roll: -21.5, pitch: 4 });
  device.advance(6000);
  assertSays(device, "On", "Recording");
  device.tap();
  device.advance(2000);

  assert.deepEqual(device.card.list(), [FIRST]);
  const text = device.card.read(FIRST);
  assert.ok(text.startsWith("timestamp_ms,roll_deg,pitch_deg,g_forward\n0,0.0,0.0,0.00\n20,"));
  assert.match(text, /\n(5980|6000),-21\.5,4\.0,0\.00\n$/);
  assertUnbroken(table(text).rows, 20, 6000);
});

scenario("the low rate is 10 Hz for rides and 2 Hz for races", async ({ start }) => {
  const device = await start();
  choose(device, "Settings/Log Rate");
  assertSays(device, "Low", "Rides 10 Hz, races 2 Hz");
  device.hold(2);
  device.setOptions("logging", { enabled: true });
  choose(device, "Stopwatch");
  device.tap();
  device.advance(5000);
  assertUnbroken(rowsOn(device.card, REGULAR), 100, 4000);
  assertUnbroken(rowsOn(device.card, SAMPLES), 500, 4000);
});

scenario("a wobble at the log's own rate is filtered out, and not aliased", async ({ start }) => {
  const device = await logging(start, { rate: "Low" });
  for (let frame = 0; frame < 180; frame++) {
    device.show({ rollDeg: 10 + 5 * Math.cos(2 * Math.PI * frame / 6) });
    device.advance(1000 / 60);
  }
  const rolls = rowsOn(device.card, REGULAR).slice(2).map((row) => row[1]);
  assert.ok(rolls.length > 20);
  for (const roll of rolls) assertNear(roll, 10, 0.5);
});

scenario("a ride's rows follow what the screen showed", async ({ start }) => {
  const device = await logging(start);
  device.ride(demoRide("road"));
  const shown = Array.from({ length: 40 }, () => {
    device.advance(1000);
    return device.reading().rollDeg;
  });
  device.advance(1000);
  const rows = rowsOn(device.card, REGULAR);
  shown.forEach((rollDeg, i) => assertNear(rows[50 * (i + 1)][1], rollDeg, 0.5));
  assert.ok(Math.max(...shown.map(Math.abs)) > 15);
});

scenario("a card that stalls for 2 s costs no row and no frame", async ({ start }) => {
  const device = await logging(start);
  choose(device, "Stopwatch");
  device.tap();
  device.advance(1000);
  device.card.stall(2000);
  device.advance(1900);
  assertSays(device, "00:02.90", "CARD SLOW");
  device.advance(3100);
  assertNotSays(device, "CARD SLOW");
  assertUnbroken(rowsOn(device.card, REGULAR), 20, 5000);
  assertUnbroken(rowsOn(device.card, SAMPLES), 10, 5000);
});

scenario("the rows that a long stall costs are counted and shown", async ({ start }) => {
  const device = await logging(start);
  device.card.stall(25_000);
  device.advance(27_500);
  const rows = rowsOn(device.card, REGULAR);
  const lost = rows.at(-1)[0] / 20 + 1 - rows.length;
  assert.ok(lost > 200);
  assertSays(device, "Gap in the log", `Rows lost: ${lost}`);
});

scenario("a pulled card is shown, and logging resumes in a new file", async ({ start }) => {
  const device = await logging(start);
  device.advance(2000);
  device.card.pull();
  device.advance(2000);
  assertScreen(device, "full-no-card");
  const first = device.card.read(FIRST);
  device.card.insert();
  device.advance(3000);
  assertNotSays(device, "NO CARD");
  assert.equal(device.card.read(FIRST), first);
  const { header, rows } = table(device.card.read(FIRST.replace(".csv", "_2.csv")));
  assert.equal(header, table(first).header);
  assert.ok(rows.at(-1)[0] > 6000);
});

scenario("a full or unformatted card is shown, and used once it has room", async ({ start }) => {
  const device = await logging(start);
  device.card.write("/film.mp4", new Uint8Array(40_000));
  device.card.configure({ capacityBytes: 42_000 });
  device.advance(5000);
  assertSays(device, "CARD FULL");
  device.card.configure({ formatted: false });
  device.advance(2500);
  assertSays(device, "BAD CARD");
  device.card.configure({});
  device.advance(2500);
  assert.ok(rowsOn(device.card, /_2\.csv/).at(-1)[0] > 9000);
});

scenario("a log that reaches the largest file size goes on in the next", async ({ start }) => {
  const device = await logging(start);
  device.card.configure({ maxFileBytes: 8192 });
  device.advance(25_000);
  assert.equal(device.card.list().length, 3);
  for (const path of device.card.list()) assert.ok(device.card.read(path).length <= 8192);
  assertUnbroken(rowsOn(device.card, REGULAR), 20, 24_000);
});

scenario("with the clock unset, names count up and nothing is overwritten", async ({ start }) => {
  const device = await start();
  device.setClock(null);
  device.card.write("/logs/regular/20000101_000000.CSV", "mine");
  device.setOptions("logging", { enabled: true });
  device.reboot();
  assert.deepEqual(device.card.list().map((path) => path.slice(14)), [
    "20000101_000000.CSV",
    "20000101_000000_2.csv",
    "20000101_000000_3.csv",
  ]);
  assert.equal(device.card.read(device.card.list()[0]), "mine");
});

scenario("a silent sensor leaves a gap, and never a stale number", async ({ start }) => {
  const device = await logging(start);
  device.advance(1000);
  device.connectImu(false);
  device.advance(2000);
  device.connectImu(true);
  device.advance(2000);
  const times = rowsOn(device.card, REGULAR).map(([timeMs]) => timeMs);
  assert.deepEqual(times.filter((timeMs) => timeMs > 1020 && timeMs < 2980), []);
  assert.ok(times.at(-1) > 4000);
});
