import assert from "node:assert/strict";
import { type Maxima, Motion } from "../../tools/simulator/replay/mod.ts";
import {
  corner,
  demoRides,
  GRAVITY_MPS2,
  type Move,
  Random,
  type RideSample,
} from "../../lib/rides/mod.ts";
import { add } from "../../lib/rides/vector.ts";
import { assertNear } from "../support/near.ts";
import { hold, Player, RATE_HZ, ride, swing, UPRIGHT } from "./support.ts";

const SET_OFF: Move[] = [{ seconds: 3 }, { seconds: 8, speedMps: 20 }, { seconds: 2 }];

async function recordsOf(...stretches: Iterable<RideSample>[]): Promise<Maxima> {
  const player = new Player(await Motion.start());
  stretches.forEach((samples) => player.play(samples));
  return player.motion.takePeaks();
}

function assertNone(records: Maxima): void {
  assert.deepEqual(Object.entries(records).filter(([, value]) => value !== 0), []);
}

for (const [name, plan] of Object.entries(demoRides)) {
  for (const roughness of [1, 0]) {
    Deno.test(`the records of the ${name} ride are true, at roughness ${roughness}`, async () => {
      const samples = [...ride({ ...plan, rateHz: 200, bike: { roughness } })];
      const peak = (quantity: "rollDeg" | "pitchDeg" | "gForward", sign: number) =>
        samples.reduce((most, { truth }) => Math.max(most, sign * truth[quantity]), 0);
      const records = await recordsOf(samples);
      assertNear(records.leanLeftDeg, peak("rollDeg", -1), 1.2, "left");
      assertNear(records.leanRightDeg, peak("rollDeg", 1), 1.2, "right");
      const lift = (sign: number) =>
        Math.max(...plan.moves.map(({ liftDeg = 0 }) => Math.max(sign * liftDeg, 0)));
      assertNear(records.wheelieDeg, lift(-1), 1.5, "wheelie");
      assertNear(records.stoppieDeg, lift(1), 1.5, "stoppie");
      assertNear(records.accelG, peak("gForward", 1), 0.08, "acceleration");
      assertNear(records.brakeG, peak("gForward", -1), 0.08, "braking");
    });
  }
}

Deno.test("a peak qualifies within 1.3 s, and is handed over once", async () => {
  const player = new Player(await Motion.start());
  const moves = [...SET_OFF, { seconds: 2, leanDeg: 35 }, { seconds: 1.3, leanDeg: 10 }];
  player.play(ride({ moves, bike: { roughness: 0 } }));
  assertNear(player.motion.takePeaks().leanRightDeg, 35, 1);
  assertNone(player.motion.takePeaks());
});

Deno.test("the side stand sets no record, straight after a ride either", async () => {
  const stand = [{ seconds: 1.5, leanDeg: -15 }, { seconds: 5 }];
  assertNone(await recordsOf(ride({ moves: [{ seconds: 3 }, ...stand] })));
  const moves = [...SET_OFF, { seconds: 6, speedMps: 0 }, ...stand];
  assert.ok((await recordsOf(ride({ moves }))).leanLeftDeg < 3);
});

Deno.test("handling the unit sets no record", async () => {
  for (let seed = 0; seed < 10; seed++) {
    const random = new Random(seed);
    const stretches = [hold(UPRIGHT, 2)];
    let last = UPRIGHT;
    for (let turn = 0; turn < 15; turn++) {
      const reach = random.between(10, 70);
      const pose = { roll: random.between(-reach, reach), pitch: random.between(-reach, reach) };
      stretches.push(swing(last, pose, random.between(0.4, 2), random.between(0, 1)));
      last = pose;
    }
    assertNone(await recordsOf(...stretches));
  }
});

Deno.test("a bike that topples at a stop sets no lean record", async () => {
  const fall = [{ seconds: 1.8, leanDeg: 85 }, { seconds: 5 }, { seconds: 4, leanDeg: 0 }];
  const moves = [...SET_OFF, { seconds: 6, speedMps: 0 }, ...fall, { seconds: 3 }];
  const records = await recordsOf(ride({ moves }));
  assert.ok(records.leanRightDeg < 5, `${records.leanRightDeg}`);
  assert.ok(records.brakeG > 0.5);
});

Deno.test("a lowside keeps the lean before it and not the fall", async () => {
  const bend = ride({ moves: [...SET_OFF, ...corner(40, 4).slice(0, 2)] });
  const down = { roll: 88, pitch: 0 };
  const records = await recordsOf(bend, swing({ roll: 40, pitch: 0 }, down, 0.7, 5));
  assertNear(records.leanRightDeg, 40, 2);
});

Deno.test("a wheelie that is looped sets no record, and one that is landed does", async () => {
  const rise = { seconds: 1.5, liftDeg: -80 };
  const looped = [rise, { seconds: 1, liftDeg: -130, speedMps: 10 }, { seconds: 3, speedMps: 0 }];
  const righted = [{ seconds: 4, liftDeg: 0 }, { seconds: 3 }];
  const landed = [rise, { seconds: 0.5, liftDeg: 0 }, { seconds: 2 }];
  const recordOf = async (moves: Move[]) =>
    (await recordsOf(ride({ moves: [...SET_OFF, ...moves], rateHz: 200 }))).wheelieDeg;
  assert.equal(await recordOf([...looped, ...righted]), 0);
  assertNear(await recordOf(landed), 80, 3);
});

Deno.test("a stoppie to a standstill counts", async () => {
  const stop = [{ seconds: 3, speedMps: 6 }, { seconds: 0.6, liftDeg: 20 }, {
    seconds: 1.2,
    speedMps: 0,
  }];
  const moves = [...SET_OFF, ...stop, { seconds: 0.5, liftDeg: 0 }, { seconds: 4 }];
  assertNear((await recordsOf(ride({ moves, rateHz: 200 }))).stoppieDeg, 20, 3);
});

Deno.test("a mount that is knocked, and pushed back, sets no record", async () => {
  const knock = [{ seconds: 0.1, liftDeg: -12 }, { seconds: 3 }, { seconds: 1, liftDeg: 0 }];
  const moves = [...SET_OFF, ...knock, { seconds: 3 }];
  const records = await recordsOf(ride({ moves, bike: { sensorHeightM: 0, sensorAheadM: 0 } }));
  assert.deepEqual([records.wheelieDeg, records.stoppieDeg], [0, 0]);
});

Deno.test("a pothole sets no record", async () => {
  const samples: RideSample[] = [...ride({ moves: [...SET_OFF, { seconds: 6 }] })];
  const smooth = await recordsOf(samples);
  for (const seconds of [0.001, 0.03]) {
    const hit = samples.map((sample) =>
      sample.timeS >= 15 && sample.timeS < 15 + Math.max(seconds, 1 / RATE_HZ)
        ? { ...sample, accelMps2: add(sample.accelMps2, [-8, 2, 10], GRAVITY_MPS2) }
        : sample
    );
    const records = await recordsOf(hit);
    assertNear(records.brakeG, smooth.brakeG, 0.1);
    assertNear(records.leanLeftDeg + records.leanRightDeg, 0, 5);
    assertNear(records.stoppieDeg, smooth.stoppieDeg, 1.5);
  }
});
