import assert from "node:assert/strict";
import {
  corner,
  demoRides,
  generateRide,
  GRAVITY_MPS2,
  RAD_PER_DEG,
  SENSOR_NOISE,
  type Vector,
} from "../../lib/rides/mod.ts";
import { add, cross, scale } from "../../lib/rides/vector.ts";
import { assertNear } from "../support/near.ts";

Deno.test("a steady circle has the textbook's force and rates", () => {
  const bike = { roughness: 0, tyreLoss: 0, sensorHeightM: 0, sensorAheadM: 0 };
  const [{ accelMps2, gyroRps }] = generateRide({
    start: { speedMps: 30, leanDeg: 45 },
    moves: [{ seconds: 1 }],
    bike,
  });
  const part = -GRAVITY_MPS2 / 30 * Math.SQRT1_2;
  const expected = [0, 0, GRAVITY_MPS2 * Math.SQRT2, 0, part, part];
  [...accelMps2, ...gyroRps].forEach((value, index) => assertNear(value, expected[index], 0.01));
});

for (const [name, plan] of Object.entries(demoRides)) {
  Deno.test(`integrating the ${name} ride's perfect sensor gives its truth, and ends at rest`, () => {
    const stepS = 0.002;
    let up: Vector = [0, 0, 1];
    let velocity: Vector = [0, 0, 0];
    // Each sample stands for the step around it, so the state is at its middle between the halves.
    const turn = (vector: Vector, rate: Vector): Vector => {
      const half = add(vector, cross(vector, rate), stepS / 4);
      return add(vector, cross(half, rate), stepS / 2);
    };
    for (const sample of generateRide({ ...plan, sensor: {}, rateHz: 1 / stepS })) {
      up = turn(up, sample.gyroRps);
      assertNear(Math.atan2(up[1], up[2]) / RAD_PER_DEG, sample.truth.rollDeg, 0.05);
      assertNear(-Math.asin(up[0]) / RAD_PER_DEG, sample.truth.pitchDeg, 0.05);
      const accel = add(sample.accelMps2, up, -GRAVITY_MPS2);
      velocity = turn(add(turn(velocity, sample.gyroRps), scale(accel, stepS)), sample.gyroRps);
      up = turn(up, sample.gyroRps);
    }
    assertNear(Math.hypot(...velocity), 0, 0.3);
  });
}

Deno.test("a seed fixes a ride", () => {
  const plan = { start: { speedMps: 20 }, moves: corner(30, 1), sensor: SENSOR_NOISE, rateHz: 25 };
  const withSeed = (seed: number) => [...generateRide({ ...plan, seed })];
  assert.deepEqual(withSeed(1), withSeed(1));
  assert.notDeepEqual(withSeed(1), withSeed(2));
});

Deno.test("noise has the density that was asked for", () => {
  const samples = [
    ...generateRide({ moves: [{ seconds: 20 }], sensor: SENSOR_NOISE, rateHz: 800 }),
  ];
  const squares = samples.reduce((sum, { gyroRps }) => sum + gyroRps[0] ** 2, 0);
  assertNear(Math.sqrt(squares / samples.length) / RAD_PER_DEG, 0.04 * Math.sqrt(400), 0.02);
});
