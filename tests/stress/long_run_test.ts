import assert from "node:assert/strict";
import { choose, LAPS, pairedClient, REGULAR, rowsOn, SAMPLES } from "../support/rider.ts";
import { assertSays, scenario } from "../support/scenario.ts";

const DAY_MS = 86_400_000;
const AWAKE_MS = 3000;
const BOOT_MS = 3500;
const SCRIPTS = ["track", "logging", "bluetooth", "power", "menu"];

/** Where a millisecond clock stops being a small integer, or fits 31 or 32 bits no more. */
const WRAPS_MS = [2 ** 27, 2 ** 31, 2 ** 32];
/** The sensor's times have 32 bits of microseconds. */
const SAMPLE_WRAP_MS = Math.round(2 ** 32 / 1000);

// Frames run for three seconds across each wrap and each midnight. The time between is skipped.
scenario("over 50 days the timer and the logs stay right, and memory flat", async ({ open }) => {
  const { device, machine } = await open();
  await pairedClient(device).onLive(() => {});
  device.setOptions("logging", { enabled: true });
  choose(device, "Stopwatch");
  device.tap();

  const days = Array.from({ length: 50 }, (_, day) => (day + 1) * DAY_MS);
  const lapEndsMs = [];
  const heapBytes = [];
  let nowMs = BOOT_MS;
  for (const momentMs of [SAMPLE_WRAP_MS, ...WRAPS_MS, ...days].sort((a, b) => a - b)) {
    machine.skip(momentMs - AWAKE_MS / 2 - nowMs);
    device.advance(AWAKE_MS);
    device.tap();
    nowMs = momentMs + AWAKE_MS / 2;
    lapEndsMs.push(nowMs - BOOT_MS);
    heapBytes.push(SCRIPTS.reduce((sum, id) => sum + machine.heapBytes(id), 0));
  }
  device.hold(1);
  assertSays(device, "54", "1199:59:58.00");

  const laps = rowsOn(device.card, LAPS);
  assert.deepEqual(laps.map((lap) => lap[2]), lapEndsMs);
  assert.equal(laps.reduce((sum, lap) => sum + lap[1], 0), lapEndsMs.at(-1));
  for (const [pattern, periodMs] of [[REGULAR, 20], [SAMPLES, 10]]) {
    const rows = rowsOn(device.card, pattern);
    for (const [lap, endMs] of lapEndsMs.entries()) {
      const own = rows.filter(([timeMs]) => timeMs >= endMs - 2500 && timeMs < endMs);
      assert.equal(own.length, 2500 / periodMs, `lap ${lap + 1}`);
      assert.ok(own.every((row) => row[1] === 0 && (row[4] ?? lap + 1) === lap + 1));
    }
  }
  // From 2^27 on, each time that is kept takes a cell of the heap.
  const settled = heapBytes.slice(4);
  assert.ok(Math.max(...settled) - settled[0] <= 256, settled.join());
  assert.deepEqual(device.faults(), []);
});
