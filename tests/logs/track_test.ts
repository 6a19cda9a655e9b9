import assert from "node:assert/strict";
import { cornersOf } from "../../lib/logs/corners.ts";
import { lapsOf } from "../../lib/logs/laps.ts";
import { motionOf } from "../../lib/logs/log.ts";
import { summarise } from "../../lib/logs/summary.ts";
import { compareLaps } from "../../lib/logs/track/compare.ts";
import { bearingOf, metresBetween, moved } from "../../lib/logs/track/earth.ts";
import { lineBetween } from "../../lib/logs/track/line.ts";
import { timingBy, withLine } from "../../lib/logs/track/timing.ts";
import { Circuit } from "../../lib/rides/circuit.ts";
import { assertNear } from "../support/near.ts";
import { CIRCUIT, FORMATS, LAP_TIMES_MS, nmea, PLACE } from "./support/formats.ts";
import { read } from "./support/reading.ts";

const LINE = lineBetween(...CIRCUIT.line);

/** The ride, with the second crossing this far to the north and at this share of its speed. */
function withSecondPass(northM, pace) {
  const samples = CIRCUIT.samples(10).map((sample) => {
    const nearness = Math.min(
      Math.max(2 - Math.abs(sample.timeS - CIRCUIT.crossingsS[1]) / 4, 0),
      1,
    );
    const truth = {
      ...sample.truth,
      speedMps: sample.truth.speedMps * (nearness === 1 ? pace : 1),
    };
    return { ...sample, ...moved(sample, [0, northM * nearness]), truth };
  });
  return read(nmea(samples));
}

Deno.test("a fix that has drifted past the line's end still counts, and the pit lane does not", async () => {
  assertNear(summarise(withLine(await withSecondPass(20, 1), LINE)).lapTimesMs, LAP_TIMES_MS, 5);
  const [first, second, third] = LAP_TIMES_MS;
  const pitted = withLine(await withSecondPass(20, 0.4), LINE);
  assertNear(summarise(pitted).lapTimesMs, [first + second, third], 5);
});

Deno.test("a line's ends may come in any order, and it may reach across the way back", async () => {
  const log = await read(nmea());
  const reversed = lineBetween(...CIRCUIT.line.toReversed());
  const long = lineBetween(moved(PLACE, [0, 10]), moved(PLACE, [0, -200]));
  for (const line of [reversed, long]) {
    assertNear(summarise(withLine(log, line)).lapTimesMs, LAP_TIMES_MS, 5);
  }
});

Deno.test("a circuit across the date line has its laps, and its true distances", async () => {
  const circuit = new Circuit({
    paces: [0.7, 0.9, 0.8],
    place: { ...PLACE, longitudeDeg: 179.9999 },
  });
  const across = withLine(await read(nmea(circuit.samples(10))), lineBetween(...circuit.line));
  assertNear(summarise(across).lapTimesMs, LAP_TIMES_MS, 5);
  const [west, east] = [179.9999, -179.9999].map((longitudeDeg) => ({
    latitudeDeg: 0,
    longitudeDeg,
  }));
  assertNear([metresBetween(west, east), bearingOf(west, east)], [22.26, 90], 0.01);
});

Deno.test("a course with a finish of its own is timed from start to finish", async () => {
  const { columns, track } = await read(nmea());
  const finishS = CIRCUIT.crossingsS[0] + 20;
  const { headingDeg, ...centre } = CIRCUIT.at(finishS);
  const { laps } = timingBy(columns[0], track, LINE, { centre, bearingDeg: headingDeg });
  assert.equal(laps.length, 3);
  assertNear(laps[0].toMs - laps[0].fromMs, 20_000, 5);
});

Deno.test("the gap between two laps is the true one at every place", async () => {
  const { columns: [timeMs], track, timing } = await read(FORMATS["RaceChrono CSV 3"][0]());
  const [slow, quick] = timing.laps;
  // A speed that reads high for a while must not move the places.
  const distanceM = track.distanceM.map((metres) => metres + 15 * Math.sin(metres / 100));
  const { referenceMs, otherMs, gapMs } = compareLaps(timeMs, { ...track, distanceM }, quick, slow);
  for (const step of [100, 333, 500, 850]) {
    const [one, other] = [referenceMs, otherMs].map((times) => CIRCUIT.at(times[step] / 1000));
    assertNear([one.latitudeDeg, one.longitudeDeg], [other.latitudeDeg, other.longitudeDeg], 1e-6);
  }
  assertNear([gapMs[0], gapMs.at(-1)], [0, LAP_TIMES_MS[0] - LAP_TIMES_MS[1]], 2);
});

Deno.test("a lap's corners have their side, their speeds and their deepest lean", async () => {
  const log = await read(FORMATS["RaceBox CSV in Bike Mode"][0]());
  const corners = cornersOf(motionOf(log, ...lapsOf(log)[1].rows));
  assert.deepEqual(corners.map(({ side }) => side), ["right", "left", "right", "left", "right"]);
  for (const { deepestDeg, entrySpeedMps, lowestSpeedMps } of corners) {
    // The lap's pace is 0.9 of 1.15 g.
    assertNear(deepestDeg, 46, 0.2);
    assert.ok(lowestSpeedMps > 10 && lowestSpeedMps < entrySpeedMps);
  }
});
