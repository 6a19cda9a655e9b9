import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Motion, type Reading } from "../../tools/simulator/replay/mod.ts";
import {
  chicane,
  corner,
  type GeneratedSample,
  SENSOR_NOISE,
  type Vector,
} from "../../lib/rides/mod.ts";
import { assertNear } from "../support/near.ts";
import { Player, ride } from "./support.ts";

const MOVES = [
  { seconds: 3 },
  { seconds: 6, speedMps: 20 },
  ...corner(35, 4),
  ...chicane(-30),
  ...corner(30, 3),
  ...corner(-35, 5),
];
const CLEAN = [...ride({ moves: MOVES })];
const FAULT_S = 12;

async function readings(samples: GeneratedSample[]): Promise<Reading[]> {
  const motion = await Motion.start();
  return samples.map((sample) => motion.feed(sample));
}

function during(seconds: number, change: Partial<GeneratedSample> | null): GeneratedSample[] {
  return CLEAN.flatMap((sample) => {
    if (sample.timeS < FAULT_S || sample.timeS >= FAULT_S + seconds) return [sample];
    return change ? [{ ...sample, ...change }] : [];
  });
}

Deno.test("the timer's wrap changes nothing", async () => {
  const late = CLEAN.map((sample) => (
    { ...sample, timeS: (Math.round(sample.timeS * 1e6) + 2 ** 32 - FAULT_S * 1e6) / 1e6 }
  ));
  assert.deepEqual((await readings(late)).at(-1), (await readings(CLEAN)).at(-1));
});

Deno.test("repeated and late samples change nothing", async () => {
  const muddled = CLEAN.flatMap((sample, index) => [sample, sample, CLEAN[Math.max(index - 3, 0)]]);
  assert.deepEqual((await readings(muddled)).at(-1), (await readings(CLEAN)).at(-1));
});

Deno.test("losing one sample in five is no fault", async () => {
  const thinned = CLEAN.filter((_, index) => index % 5 !== 0);
  const all = await readings(thinned);
  assert.ok(all.every((reading) => reading.quality !== "unreliable"));
  assertNear(all.at(-1)!.rollDeg, thinned.at(-1)!.truth.rollDeg, 0.5);
});

const faults: Record<string, GeneratedSample[]> = {
  "a short gap": during(0.3, null),
  "a long gap": during(5, null),
  "a clipping accelerometer": during(0.3, { accelMps2: [0, 156.9, 156.9] }),
  "a clipping gyro": during(0.2, { gyroRps: [35.7, 0, 0] }),
  "NaN": during(0.4, { gyroRps: [NaN, 0, Infinity] }),
  "a sensor that reads zero": during(2, { accelMps2: [0, 0, 0], gyroRps: [0, 0, 0] }),
  "a clock that is set back": CLEAN.map((sample) => (
    { ...sample, timeS: sample.timeS + (sample.timeS < FAULT_S ? 100 : 0) }
  )),
};
for (const [fault, samples] of Object.entries(faults)) {
  Deno.test(`${fault} is flagged, and the estimate recovers`, async () => {
    const all = await readings(samples);
    assert.ok(all.some((reading) => reading.quality === "unreliable"));
    const index = samples.length - 3000;
    assert.equal(all[index].quality, "good");
    assertNear(all[index].rollDeg, samples[index].truth.rollDeg, 1.5);
  });
}

Deno.test("vibration is flagged when it is violent or aliased, and not otherwise", async () => {
  const quality = async (vibrationG: number, rateHz: number) => {
    const sensor = { ...SENSOR_NOISE, vibrationG };
    return (await readings([...ride({ moves: MOVES.slice(0, 4), sensor, rateHz })])).at(-1)!
      .quality;
  };
  assert.equal(await quality(2, 896.8), "good");
  assert.equal(await quality(8, 896.8), "unreliable");
  assert.equal(await quality(2, 50), "unreliable");
});

Deno.test("a start on the move is settling at first", async () => {
  const all = await readings(CLEAN.filter((sample) => sample.timeS > FAULT_S));
  assert.equal(all[0].quality, "settling");
  assert.equal(all.at(-1)!.quality, "good");
});

Deno.test("no input gives NaN, and the next ride is read rightly", async () => {
  const vector = (limit: number) => {
    const plausible = fc.integer({ min: -1000, max: 1000 }).map((part) => part * limit / 1000);
    const part = fc.oneof({ arbitrary: plausible, weight: 20 }, fc.float());
    return fc.tuple(part, part, part) as fc.Arbitrary<Vector>;
  };
  const burst = fc.record({
    accelMps2: fc.oneof(vector(170), vector(12)),
    gyroRps: fc.oneof(vector(40), vector(1)),
    intervalS: fc.constantFrom(0, 1e-6, 0.001, 0.001, 0.04, 0.04, 0.45, 3, -1),
    count: fc.integer({ min: 1, max: 300 }),
  });
  const moves = [{ seconds: 12 }, ...MOVES.slice(1, 4)];
  const nextRide = [...ride({ moves, rateHz: 50 })];
  const property = fc.asyncProperty(fc.array(burst, { maxLength: 12 }), async (bursts) => {
    const motion = await Motion.start();
    let timeS = 0;
    for (const { intervalS, count, ...values } of bursts) {
      for (let index = 0; index < count; index++) {
        timeS += intervalS;
        const { rollDeg, pitchDeg, gForward } = motion.feed({ timeS, ...values });
        assert.ok(Number.isFinite(rollDeg + pitchDeg + gForward));
      }
    }
    const later = nextRide.map((sample) => ({ ...sample, timeS: timeS + sample.timeS }));
    assertNear(new Player(motion).play(later).rollDeg, nextRide.at(-1)!.truth.rollDeg, 2);
  });
  await fc.assert(property, { seed: 1, numRuns: 300, endOnFailure: true });
});
