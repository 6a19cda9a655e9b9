import assert from "node:assert/strict";
import { AxesCheck } from "../../lib/rides/axes.ts";
import { CALIBRATED_SENSOR, demoRides, type RideSample } from "../../lib/rides/mod.ts";
import { LEVEL, pitched, toBody } from "../../lib/rides/vector.ts";
import * as kinds from "../../tools/upkeep/bench/accuracy/hard_rides.ts";
import { RECORDED_CASES } from "../../tools/upkeep/bench/accuracy/recorded_cases.ts";
import { ridesOf, testNeeding } from "../support/needs.ts";
import { hold, remounted, ride } from "./support.ts";

const ROAD = [...ride({ ...demoRides.road, sensor: CALIBRATED_SENSOR, rateHz: 25 })];

function warningsOf(samples: Iterable<RideSample>) {
  const warnings = [];
  const check = new AxesCheck((problem) => warnings.push(problem));
  for (const sample of samples) check.add(sample);
  check.finish();
  return warnings;
}

/** Picks a vector's parts by names such as `-y`. */
function picking(names: string[]) {
  return (vector) =>
    names.map((name) => (name[0] === "-" ? -1 : 1) * vector["xyz".indexOf(name.at(-1))]);
}

/** All 48 ways to name and sign three axes, but the right one. */
const WRONG_AXES = ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx"].flatMap((order) =>
  Array.from(
    { length: 8 },
    (_, signs) => [...order].map((name, at) => signs >> at & 1 ? `-${name}` : name),
  )
).slice(1);

function assertAdviceMends(samples: RideSample[]): void {
  for (const names of WRONG_AXES) {
    const [warning] = warningsOf(remounted(samples, picking(names)));
    const advice = warning?.next.match(/^Put (.*?) in place of ax/)?.[1].split(", ");
    assert.ok(advice, `${names}: ${warning?.cause}`);
    assert.deepEqual(picking(advice)(picking(names)([1, 2, 3])), [1, 2, 3], `${names}`);
  }
}

Deno.test("wrong axes are named, however they are turned or mirrored", () => {
  assertAdviceMends(ROAD);
  const [{ cause }] = warningsOf(remounted(ROAD, picking(["-y", "x", "z"])));
  assert.match(cause, /forward seems to be y, left -x and up z/);
});

for (const test of RECORDED_CASES.slice(0, 3)) {
  const name = `and so on a recorded ride: ${test.measures[0].name.split(", ")[1]}`;
  testNeeding([ridesOf(test)], name, async () => {
    const samples = (await test.rides())[0].slice(0, 5000);
    assert.deepEqual(warningsOf(samples), []);
    assertAdviceMends(samples);
  });
}

Deno.test("without a bend, only up is named", () => {
  const [{ cause }] = warningsOf(hold({ roll: 180, pitch: 0 }, 0.2));
  assert.match(cause, /up seems to be -z/);
});

Deno.test("a tilted sensor is told by how much", () => {
  const [{ cause }] = warningsOf(remounted(ROAD, (v) => toBody(pitched(LEVEL, 0.65), v)));
  assert.match(cause, /up is 3[678] degrees from z/);
});

Deno.test("the bike's own axes get no warning, whatever the ride", () => {
  const plans = [kinds.hill, kinds.uTurns, kinds.turnedScreen, kinds.sweeper, kinds.offTheStand]
    .flatMap((kind) => [kind(1), kind(2)]);
  for (const plan of [...plans, kinds.lift(1, -85), ...Object.values(demoRides)]) {
    assert.deepEqual(warningsOf(ride({ ...plan, rateHz: 25 })), []);
  }
});
