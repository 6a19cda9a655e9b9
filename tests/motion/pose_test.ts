import assert from "node:assert/strict";
import { RECORDED_CASES } from "../../tools/upkeep/bench/accuracy/recorded_cases.ts";
import { Motion, type Reading } from "../../tools/simulator/replay/mod.ts";
import { CALIBRATED_SENSOR, demoRides, Random, type RideSample } from "../../lib/rides/mod.ts";
import { assertNear } from "../support/near.ts";
import { ridesOf, testNeeding } from "../support/needs.ts";
import { hold, Player, type Pose, ride, swing, UPRIGHT } from "./support.ts";

function assertExact(reading: Reading, pose: Pose): void {
  const what = JSON.stringify(pose);
  assertNear(reading.rollDeg, pose.roll, 0.02, what);
  assertNear(reading.pitchDeg, pose.pitch, 0.02, what);
  assertNear(reading.gForward, 0, 0.004, what);
  assert.equal(reading.quality, "good");
}

function poses(count: number): Pose[] {
  const random = new Random(5);
  const corners = [-90, 0, 90].flatMap((roll) => [80, 0, -80].map((pitch) => ({ roll, pitch })));
  const drawn = Array.from({ length: count }, (_, index) => {
    const reach = [1, 0.3, 0.02][index % 3];
    return { roll: reach * random.between(-90, 90), pitch: reach * random.between(-80, 80) };
  });
  return [...corners, ...drawn];
}

Deno.test("a pose held from power-on reads exactly", async () => {
  for (const pose of poses(6)) {
    const player = new Player(await Motion.start({ tiltDeg: 45 }));
    assertExact(player.play(hold(pose, 2)), pose);
  }
});

Deno.test("one pose after another reads exactly within 5 s", async () => {
  const player = new Player(await Motion.start({ tiltDeg: 60 }));
  let last = UPRIGHT;
  for (const pose of poses(60)) {
    assertExact(player.play(swing(last, pose, 0.5, 4.5)), pose);
    last = pose;
  }
});

async function assertExactAfterCuts(samples: RideSample[], cuts: number): Promise<void> {
  const targets = poses(cuts);
  for (let cut = 1; cut <= cuts; cut++) {
    const player = new Player(await Motion.start());
    player.play(samples.slice(0, samples.length * cut / (cuts + 1)));
    const pose = cut % 3 === 0 ? UPRIGHT : targets[targets.length - cut];
    assertExact(player.play(swing(UPRIGHT, pose, 0.5, 4.5)), pose);
  }
}

Deno.test("a pose reads exactly within 5 s of a ride that ends at speed", async () => {
  for (const plan of Object.values(demoRides)) {
    await assertExactAfterCuts([...ride({ ...plan, sensor: CALIBRATED_SENSOR, rateHz: 50 })], 12);
  }
});

const [road] = RECORDED_CASES;
testNeeding([ridesOf(road)], "and of road.csv, where it is present", async () => {
  await assertExactAfterCuts((await road.rides())[0], 9);
});
