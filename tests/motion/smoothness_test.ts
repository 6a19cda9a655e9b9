/** The reading moves as the bike does, and not in leaps of the estimator's own. */

import assert from "node:assert/strict";
import { CALIBRATED_SENSOR, Random, type RidePlan, windingRoad } from "../../lib/rides/mod.ts";
import { ours } from "../../tools/upkeep/bench/accuracy/filters.ts";
import { setOff, uTurns } from "../../tools/upkeep/bench/accuracy/hard_rides.ts";
import { after, type Trace, trace, worstError } from "../../tools/upkeep/bench/accuracy/scoring.ts";
import { assertNear } from "../support/near.ts";
import { ride } from "./support.ts";

/** The most that the error changes from one sample to the next. */
function largestLeapDeg(points: Trace): number {
  const errors = points.map(({ estimate, truth }) => [
    estimate.rollDeg - truth.rollDeg,
    estimate.pitchDeg - truth.pitchDeg,
  ]);
  return errors.slice(1).reduce(
    (most, [roll, pitch], i) =>
      Math.max(most, Math.hypot(roll - errors[i][0], pitch - errors[i][1])),
    0,
  );
}

function stopOnHill(slopeDeg: number): RidePlan {
  const hill = [{ seconds: 3, slopeDeg }, { seconds: 12 }];
  const stop = [{ seconds: 4, speedMps: 0 }, { seconds: 6 }];
  return { rateHz: 200, moves: [...setOff(15), ...hill, ...stop] };
}

Deno.test("after a stop on a long hill, the pitch glides to the slope", async () => {
  for (const slopeDeg of [-5, 7]) {
    const points = after(await trace(ours, ride(stopOnHill(slopeDeg))), 3);
    assert.ok(worstError(points, "pitchDeg") > 2, "A long hill should read flatter than it is.");
    assertNear(largestLeapDeg(points), 0, 0.5);
    assertNear(worstError(points.slice(-200), "pitchDeg"), 0, 0.2);
  }
});

Deno.test("a bike that stands on a hill is not drawn level", async () => {
  const style = { slowestMps: 10, fastestMps: 28, deepestLeanDeg: 40, steepestSlopeDeg: 8 };
  const sensor = { ...CALIBRATED_SENSOR, warmingC: 20, warmingS: 90 };
  // Rides whose last stop is on a slope that the estimator has two degrees wrong.
  for (const seed of [16, 38]) {
    const random = new Random(seed);
    const stretch = (standS: number) => [
      { seconds: 5, speedMps: 16 },
      ...windingRoad(random, { ...style, bends: 3 }),
      { seconds: 6, speedMps: 0 },
      { seconds: standS },
    ];
    const moves = [{ seconds: 3 }, ...stretch(15), ...stretch(6)];
    const points = await trace(ours, ride({ moves, seed, sensor, rateHz: 100 }));
    assertNear(worstError(points.slice(-100), "pitchDeg"), 0, 1.5);
  }
});

Deno.test("bars that turn move the lean smoothly", async () => {
  const points = await trace(ours, ride({ ...uTurns(1), rateHz: 896.8 }));
  assertNear(largestLeapDeg(after(points, 3)), 0, 0.1);
});
