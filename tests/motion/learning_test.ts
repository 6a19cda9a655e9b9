import assert from "node:assert/strict";
import { corner, type RidePlan, SENSOR_NOISE } from "../../lib/rides/mod.ts";
import { Motion } from "../../tools/simulator/replay/mod.ts";
import * as kinds from "../../tools/upkeep/bench/accuracy/hard_rides.ts";
import { after, trace, worstError } from "../../tools/upkeep/bench/accuracy/scoring.ts";
import { assertNear } from "../support/near.ts";
import { hold, Player, ride, swing, UPRIGHT } from "./support.ts";

/** A unit after a ride, which may begin with a calibration. */
async function taught(plan: RidePlan, calibrates = false): Promise<Motion> {
  const motion = await Motion.start({ tiltDeg: 50 });
  if (calibrates) motion.calibrate();
  new Player(motion).play(ride(plan));
  return motion;
}

/** The next ride of that unit, with or without what it has learnt. */
function next(last: Motion, plan: RidePlan, learnt?: Float32Array) {
  const start = () => Motion.start({ tiltDeg: 50, calibration: last.calibration(), learnt });
  return trace(start, ride(plan));
}

Deno.test("the turn of the mount is kept: on the side stand, lean is no longer taken for pitch", async () => {
  const plan = kinds.turnedScreen(1);
  const motion = await taught(plan);
  const stand = { ...plan, moves: [{ seconds: 2 }, { seconds: 2, leanDeg: -14 }, { seconds: 3 }] };
  assert.ok(worstError(await next(motion, stand), "pitchDeg") > 2);
  assertNear(worstError(await next(motion, stand, motion.learnt()), "pitchDeg"), 0, 0.6);
});

Deno.test("the drift is kept: a hot start on the move is right at once", async () => {
  const plan = kinds.drifting(1);
  const motion = await taught({ ...plan, moves: [{ seconds: 2 }, ...plan.moves] }, true);
  const sensor = { ...plan.sensor, warmAtStartC: 40, warmingC: 0 };
  const hot = { ...plan, sensor, start: { speedMps: 18 }, moves: [{ seconds: 5 }] };
  const errorDeg = async (learnt?: Float32Array) => {
    const points = after(await next(motion, hot, learnt), 1);
    return worstError(points, "pitchDeg");
  };
  const [recalled, forgotten] = [await errorDeg(motion.learnt()), await errorDeg()];
  assert.ok(recalled < 0.6 * forgotten, `${recalled} with it, ${forgotten} without`);
});

Deno.test("a calibration on the side stand is flagged, then corrected for good", async () => {
  const plan = kinds.offTheStand(1);
  const motion = await Motion.start({ tiltDeg: 50 });
  const points = await trace(() => Promise.resolve(motion), ride(plan), true);
  assert.ok(after(points, 9).some(({ estimate }) => estimate.quality === "uncalibrated"));
  assert.ok(points.at(-1).records.leanRightDeg < 32, "A record came from the wrong axes.");
  const parked = { ...plan, moves: [{ seconds: 3 }] };
  assertNear(worstError(after(await next(motion, parked, motion.learnt()), 2), "rollDeg"), 0, 1);
});

Deno.test("a gale does not undo a calibration that has proved right", async () => {
  const gale = [{ seconds: 2, leanDeg: 7, hangOffDeg: -6.4 }, { seconds: 25 }];
  const moves = [...kinds.setOff(20), { seconds: 12 }, ...gale];
  const points = after(await trace(Motion.start, ride({ moves, rateHz: 100 })), 2);
  assert.ok(points.every(({ estimate }) => estimate.quality === "good"));
  assertNear(worstError(points, "rollDeg"), 0, 1.5);
});

Deno.test("lessons are few, and a second ride teaches next to nothing", async () => {
  const bends = Array.from({ length: 20 }, (_, index) => corner(index % 2 ? 35 : -30, 3));
  const moves = [
    { seconds: 2 },
    ...kinds.setOff(20),
    ...bends.flatMap((bend) => [...bend, { seconds: 6 }]),
  ];
  const plan = { ...kinds.turnedScreen(2), sensor: { ...SENSOR_NOISE, warmingC: 15 }, moves };
  const first = await taught(plan, true);
  assertNear(first.lessons(), 4, 3);
  const second = await Motion.start({
    tiltDeg: 50,
    calibration: first.calibration(),
    learnt: first.learnt(),
  });
  new Player(second).play(ride(plan));
  assertNear(second.lessons(), 0, 1);
});

Deno.test("a new calibration forgets the mount", async () => {
  const player = new Player(await taught(kinds.turnedScreen(1)));
  player.play(hold(UPRIGHT, 2));
  player.motion.calibrate();
  player.play(hold(UPRIGHT, 5));
  assertNear(player.play(swing(UPRIGHT, { roll: 30, pitch: 0 }, 1, 4)).pitchDeg, 0, 0.05);
});

Deno.test("what cannot have been learnt is ignored", async () => {
  const nothing = (await Motion.start()).learnt();
  for (const learnt of [nothing.map(() => NaN), nothing.map(() => 0), nothing.map(() => 7)]) {
    assert.deepEqual((await Motion.start({ learnt })).learnt(), nothing);
  }
});
