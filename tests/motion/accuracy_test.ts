import assert from "node:assert/strict";
import { ours, PEERS } from "../../tools/upkeep/bench/accuracy/filters.ts";
import { GENERATED_CASES } from "../../tools/upkeep/bench/accuracy/generated_cases.ts";
import { runNatively } from "../../tools/upkeep/bench/accuracy/native.ts";
import {
  RECORDED_CASES,
  type RecordedCase,
} from "../../tools/upkeep/bench/accuracy/recorded_cases.ts";
import {
  after,
  lagMs,
  scoreCase,
  trace,
  worstError,
} from "../../tools/upkeep/bench/accuracy/scoring.ts";
import { TRUST_CASES } from "../../tools/upkeep/bench/accuracy/trust_cases.ts";
import { Motion } from "../../tools/simulator/replay/mod.ts";
import { CALIBRATED_SENSOR, chicane, corner, demoRides } from "../../lib/rides/mod.ts";
import { assertNear } from "../support/near.ts";
import { C_COMPILER, ridesOf, testNeeding } from "../support/needs.ts";
import { ride } from "./support.ts";

const cases: RecordedCase[] = [...RECORDED_CASES, ...GENERATED_CASES, ...TRUST_CASES];
for (const test of cases.filter(({ measures }) => measures[0].budget !== undefined)) {
  const name = `within budget: ${test.measures.map((measure) => measure.name).join("; ")}`;
  testNeeding([ridesOf(test)], name, async () => {
    const values = await scoreCase(test, await test.rides(), ours);
    test.measures.forEach(({ name, budget = Infinity }, index) => {
      assert.ok(values[index] <= budget, `${name}: ${values[index]} is over ${budget}`);
    });
  });
}

const [road] = RECORDED_CASES;
testNeeding(
  [ridesOf(road)],
  "road.csv is read as well after the gyro's bias has jumped",
  async () => {
    const [samples] = await road.rides();
    const perfect = [...ride({ moves: [{ seconds: 4 }], sensor: {}, rateHz: 25 })];
    const later = samples.map((sample) => ({ ...sample, timeS: sample.timeS + 4.04 }));
    const [rollRms] = await scoreCase(road, [[...perfect, ...later]], ours);
    assertNear(rollRms, 0, road.measures[0].budget!);
  },
);

const BEND = [{ seconds: 3 }, { seconds: 6, speedMps: 20 }, ...corner(40, 10), ...chicane(-30)];

for (const rateHz of [25, 30, 100, 879, 915, 3587.2]) {
  Deno.test(`lean is right at ${rateHz} Hz`, async () => {
    const points = await trace(ours, ride({ moves: BEND, rateHz }));
    assertNear(worstError(after(points, 2), "rollDeg"), 0, 1.2);
  });
}

Deno.test("the peers are wired up rightly: good on the side stand, wrong in a bend", async () => {
  const stand = [{ seconds: 2, leanDeg: -12, slopeDeg: 6 }, { seconds: 10 }];
  for (const peer of Object.values(PEERS)) {
    const parked = after(await trace(peer, ride({ moves: stand })), 10);
    assertNear(worstError(parked, "rollDeg", "pitchDeg"), 0, 0.5);
    assert.ok(worstError(await trace(peer, ride({ moves: BEND })), "rollDeg") > 10);
  }
});

Deno.test("the lag measure finds a known delay", () => {
  const samples = [...ride({ moves: chicane(40), rateHz: 1000 })];
  const delayed = samples.slice(30).map((sample, index) => (
    { ...sample, estimate: samples[index].truth }
  ));
  assertNear(lagMs(delayed), 30, 0.5);
});

Deno.test("a measured speed makes a gentle bend after a long straight more accurate", async () => {
  const straight = [{ seconds: 3 }, { seconds: 12, speedMps: 40 }, { seconds: 90 }];
  const moves = [...straight, { seconds: 6, leanDeg: 6 }, { seconds: 15 }];
  const errorWhen = async (isAided: boolean) => {
    const motion = await Motion.start();
    let worstDeg = 0;
    for (const sample of ride({ moves, rateHz: 100, bike: { roughness: 0 } })) {
      if (isAided && Number.isInteger(sample.timeS)) motion.setSpeed(sample.truth.speedMps);
      const errorDeg = Math.abs(motion.feed(sample).rollDeg - sample.truth.rollDeg);
      if (sample.timeS > 100) worstDeg = Math.max(worstDeg, errorDeg);
    }
    return worstDeg;
  };
  const [aided, unaided] = [await errorWhen(true), await errorWhen(false)];
  assert.ok(aided < unaided * 0.7, `${aided} with speed, ${unaided} without`);
});

Deno.test("a speed that stops coming goes stale", async () => {
  const motion = await Motion.start();
  const feed = (sample: Parameters<Motion["feed"]>[0]) => {
    if (sample.timeS < 1) motion.setSpeed(0);
    return motion.feed(sample);
  };
  const points = await trace(() => Promise.resolve({ feed }), ride({ moves: BEND }));
  assertNear(worstError(after(points, 2), "rollDeg"), 0, 1.2);
});

testNeeding([C_COMPILER], "native code and WebAssembly agree to the bit", async () => {
  const samples = [...ride({ ...demoRides.stunt, sensor: CALIBRATED_SENSOR })];
  const motion = await Motion.start();
  const native = await runNatively(samples);
  samples.forEach((sample, index) => {
    const { rollDeg, pitchDeg, gForward } = motion.feed(sample);
    assert.deepEqual([...native.subarray(3 * index, 3 * index + 3)], [rollDeg, pitchDeg, gForward]);
  });
});
