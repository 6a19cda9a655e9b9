/** A ride through the IMU's model, onto the card, and against the simulator. RIDE names a file. */

import assert from "node:assert/strict";
import { loadRide, simulate } from "leanometer/testing";
import { chicane, corner, generateRide, RAD_PER_DEG, SENSOR_NOISE } from "../../lib/rides/mod.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { assertUnbroken, REGULAR, rowsOn } from "../support/rider.ts";
import { assertNear } from "../support/scenario.ts";
import { emulatedTest, loadFirmware } from "./rig/mod.ts";
import { started } from "./support.ts";

const SHORT_RIDE = {
  seed: 3,
  sensor: SENSOR_NOISE,
  moves: [{ seconds: 1 }, { seconds: 4, speedMps: 20 }, ...corner(38, 2), ...chicane(-30)],
};
const PERIOD_MS = 20;
const COLUMN = { roll: 1, pitch: 2 };
const TOLERANCE_DEG = 0.2;
/** The estimator takes so many rows to level itself. Its ticks are up to `ROWS_AROUND` apart. */
const [GLIDE_ROWS, ROWS_AROUND] = [20, 3];
const LEAST_GLIDE_DEG = 1;
/** For the last rows to reach the card. */
const AFTERWARDS_MS = 1500;

/** The log's rows from `startMs` on, at times that need not be its own. */
function resampled(rows, column, startMs, count) {
  const [first, part] = [Math.floor(startMs / PERIOD_MS), startMs / PERIOD_MS % 1];
  return Array.from(
    { length: count },
    (_, i) => rows[first + i][column] * (1 - part) + rows[first + i + 1][column] * part,
  );
}

function differences(ones, others) {
  const all = ones.map((value, i) => Number(Math.abs(value - others[i]).toFixed(6)));
  const rms = Math.sqrt(all.reduce((sum, each) => sum + each * each, 0) / all.length);
  return { rms, most: all.reduce((most, each) => Math.max(most, each)) };
}

/** How far the gyro has turned by the time of each row, about whatever axes. */
function turnedDeg(samples) {
  const byRow = [];
  let sumDeg = 0;
  for (let i = 1; i < samples.length; i++) {
    const { timeS, gyroRps } = samples[i];
    while (byRow.length * PERIOD_MS < 1000 * (timeS - samples[0].timeS)) byRow.push(sumDeg);
    sumDeg += Math.hypot(...gyroRps) * (timeS - samples[i - 1].timeS) / RAD_PER_DEG;
  }
  return byRow;
}

/**
 * A recorded ride begins with a leap from the perfect sensor's readings to its own, after which the
 * estimator levels itself: the angles move, and the gyro does not. That begins on one of its own
 * ticks, which count from the boot, so two runs of the simulator differ there too.
 */
function rowsWhileLevelling(rows, samples) {
  const turned = turnedDeg(samples);
  const found = new Set();
  for (let from = 0, to = GLIDE_ROWS; to < rows.length; from++, to++) {
    const changes = Object.values(COLUMN).map((column) => rows[to][column] - rows[from][column]);
    if (!(Math.hypot(...changes) > turned[to] - turned[from] + LEAST_GLIDE_DEG)) continue;
    for (let row = from - ROWS_AROUND; row <= to + ROWS_AROUND; row++) found.add(row);
  }
  return found;
}

/** A log's time starts with the log, and the two devices take different times to get that far. */
function findStartMs(rows, wantedRolls, compared) {
  const spareRows = rows.length - wantedRolls.length - 2;
  const wanted = compared(wantedRolls);
  const misfit = (ms) =>
    differences(compared(resampled(rows, COLUMN.roll, ms, wantedRolls.length)), wanted).rms;
  const best = (times) => times.map((ms) => [misfit(ms), ms]).sort((a, b) => a[0] - b[0])[0][1];
  const rough = best(Array.from({ length: spareRows }, (_, i) => i * PERIOD_MS));
  return best(Array.from({ length: 2 * PERIOD_MS }, (_, i) => Math.max(rough - PERIOD_MS + i, 0)));
}

emulatedTest("a ride agrees with the simulator, and leaves a log that the tool reads", async () => {
  const file = Deno.env.get("RIDE");
  const samples = file ? await loadRide(file) : [...generateRide(SHORT_RIDE)];
  const { folder: build } = await loadFirmware();

  using device = await simulate({ bundle: Deno.readFileSync(`${build}/bundle.bin`) });
  device.setOptions("logging", { enabled: true });
  const rideMs = device.ride(samples);
  device.advance(rideMs + AFTERWARDS_MS);
  const expected = rowsOn(device.card, REGULAR).slice(0, Math.floor(rideMs / PERIOD_MS));

  using unit = await started({ settings: { logging: { enabled: true } } }, (unit) => {
    // The chip's word for none. The simulator has none either, unless the ride brings one.
    unit.hardware.imu.temperatureC = 0;
  });
  unit.advance(unit.ride(samples) + AFTERWARDS_MS);
  unit.cutPower();
  assert.deepEqual(unit.resets.map(({ reason }) => reason), ["power-on", "power cut"]);
  assert.doesNotMatch(unit.console, /^(FAIL|fault )/m);
  const rows = rowsOn(unit.card, REGULAR);
  assertUnbroken(rows, PERIOD_MS, rideMs);

  const column = (index) => expected.map((row) => row[index]);
  const leftOut = rowsWhileLevelling(expected, samples);
  const compared = (values) => values.filter((_, i) => !leftOut.has(i));
  const startMs = findStartMs(rows, column(COLUMN.roll), compared);
  if (file) console.log(`${leftOut.size} of ${expected.length} rows are left out, for levelling`);
  assert.ok(leftOut.size < 0.02 * expected.length, `${leftOut.size} rows are left out.`);
  for (const [name, index] of Object.entries(COLUMN)) {
    const logged = resampled(rows, index, startMs, expected.length);
    const { rms, most } = differences(compared(logged), compared(column(index)));
    const figures = `${name} differs by ${rms.toFixed(3)} degrees RMS, and ${
      most.toFixed(3)
    } at most`;
    if (file) console.log(figures);
    assert.ok(most <= TOLERANCE_DEG, figures);
  }

  const path = unit.card.list().find((each) => REGULAR.test(each));
  using folder = folderWith({ "ride.csv": unit.card.read(path) });
  const { code, stdout, stderr } = await task(folder.root, "log", "ride.csv", "--json");
  assert.equal(code, 0, stderr);
  const summary = JSON.parse(stdout);
  assert.equal(summary.rows, rows.length);
  const deepest = column(COLUMN.roll).reduce((most, roll) => Math.max(most, roll));
  assertNear(summary.maxLeanRight, deepest, TOLERANCE_DEG);
});
