import assert from "node:assert/strict";
import { after, rmsError, trace } from "../../tools/upkeep/bench/accuracy/scoring.ts";
import { Motion } from "../../tools/simulator/replay/mod.ts";
import {
  DATASHEET_SENSOR,
  demoRides,
  RAD_PER_DEG,
  type RideSample,
  type Vector,
} from "../../lib/rides/mod.ts";
import { add, dot, scale } from "../../lib/rides/vector.ts";
import { assertNear } from "../support/near.ts";
import { hold, Player, RATE_HZ, remounted, ride, swing, UPRIGHT } from "./support.ts";

const LEANING = { roll: 25, pitch: -8 };

/** Half a turn about the normal of a screen with this tilt. */
function turnedOver(tiltDeg: number): (vector: Vector) => Vector {
  const normal: Vector = [-Math.sin(tiltDeg * RAD_PER_DEG), 0, Math.cos(tiltDeg * RAD_PER_DEG)];
  return (vector) => add(scale(normal, 2 * dot(normal, vector)), vector, -1);
}

function assertLeanReads(player: Player, turn = (vector: Vector) => vector): void {
  player.play(remounted(hold(UPRIGHT, 2), turn));
  const reading = player.play(remounted(swing(UPRIGHT, LEANING, 1, 4), turn));
  assertNear(reading.rollDeg, LEANING.roll, 0.1);
  assertNear(reading.pitchDeg, LEANING.pitch, 0.1);
  assert.equal(reading.quality, "good");
  player.play(remounted(swing(LEANING, UPRIGHT, 1, 1), turn));
}

async function calibrated(tiltDeg: number, samples: Iterable<RideSample>): Promise<Player> {
  const player = new Player(await Motion.start({ tiltDeg, calibration: null }));
  player.motion.calibrate();
  player.play(samples);
  return player;
}

async function rebooted(player: Player, tiltDeg: number, isRotated: boolean): Promise<Player> {
  const motion = await Motion.start({ tiltDeg, calibration: player.motion.calibration() });
  motion.setRotated(isRotated);
  return new Player(motion);
}

for (const tiltDeg of [0, 5, 15, 45, 90]) {
  const over = turnedOver(tiltDeg);

  Deno.test(`tilt ${tiltDeg}: calibrates, and the result survives a reboot`, async () => {
    const player = await calibrated(tiltDeg, hold(UPRIGHT, 3.3));
    assert.deepEqual(player.motion.calibrationStatus(), { state: "done", progress: 1 });
    assertLeanReads(player);
    assertLeanReads(await rebooted(player, tiltDeg, false));
  });

  Deno.test(`tilt ${tiltDeg}: calibrated upside down, then the picture is rotated`, async () => {
    const player = await calibrated(tiltDeg, remounted(hold(UPRIGHT, 3.3), over));
    player.motion.setRotated(true);
    assertLeanReads(player, over);
    assertLeanReads(await rebooted(player, tiltDeg, true), over);
  });

  Deno.test(`tilt ${tiltDeg}: calibrated, turned over, then the picture is rotated`, async () => {
    const player = await calibrated(tiltDeg, hold(UPRIGHT, 3.3));
    player.play(remounted(hold(UPRIGHT, 1), over));
    player.motion.setRotated(true);
    assertLeanReads(player, over);
    assertLeanReads(await rebooted(player, tiltDeg, true), over);
    player.play(hold(UPRIGHT, 1));
    player.motion.setRotated(false);
    assertLeanReads(player);
  });
}

Deno.test("the picture may be rotated first and the unit turned over afterwards", async () => {
  const player = new Player(await Motion.start({ tiltDeg: 90 }));
  player.play(hold(UPRIGHT, 2));
  player.motion.setRotated(true);
  assertLeanReads(player);
  player.play(swing(UPRIGHT, { roll: 180, pitch: 0 }, 2, 3));
  assertLeanReads(player, turnedOver(90));
});

Deno.test("a raw sensor calibrates on an idling bike, and then reads a winding road", async () => {
  const sensor = { ...DATASHEET_SENSOR, vibrationG: 0.5, vibrationHz: 40 };
  const moves = [{ seconds: 3 }, ...demoRides.road.moves];
  for (let seed = 1; seed <= 6; seed++) {
    const start = () => Motion.start({ tiltDeg: 50, calibration: null });
    const points = await trace(start, ride({ sensor, moves, seed, rateHz: 400 }), true);
    assertNear(rmsError(after(points, 5), "rollDeg"), 0, 1);
  }
});

Deno.test("it calibrates beside an idling twin, which then counts as standing", async () => {
  for (const [seed, vibrationHz] of [7, 9.3, 11, 14.5, 18, 31].entries()) {
    // Up to 1.5 g, and 2.5 mm either way.
    const vibrationG = Math.min(vibrationHz ** 2 / 100, 1.5);
    const sensor = { ...DATASHEET_SENSOR, vibrationG, vibrationHz };
    const player = await calibrated(60, ride({ sensor, seed, moves: [{ seconds: 7 }] }));
    assert.equal(player.motion.calibrationStatus().state, "done", `at ${vibrationHz} Hz`);
    const quiet = { ...sensor, vibrationG: 0 };
    const reading = (await rebooted(player, 60, false)).play(
      ride({ sensor: quiet, seed, moves: [{ seconds: 3 }] }),
    );
    assertNear(Math.hypot(reading.rollDeg, reading.pitchDeg), 0, 0.15);
    const idling = await rebooted(player, 60, false);
    assert.equal(idling.play(ride({ sensor, seed, moves: [{ seconds: 5 }] })).quality, "good");
  }
});

Deno.test("progress rises for three seconds", async () => {
  const player = new Player(await Motion.start());
  assert.equal(player.motion.calibrationStatus().state, "idle");
  player.motion.calibrate();
  player.play(hold(UPRIGHT, 1.5));
  assert.equal(player.motion.calibrationStatus().state, "running");
  assertNear(player.motion.calibrationStatus().progress, 0.5, 0.07);
});

const refusals: [string, string, () => Iterable<RideSample>][] = [
  ["is rocked", "moved", () => swing(UPRIGHT, { roll: 3, pitch: 0 }, 2, 2)],
  ["creeps", "moved", () => swing(UPRIGHT, { roll: 0, pitch: 3 }, 6)],
  ["is ridden", "moved", () => ride({ start: { speedMps: 20 }, moves: [{ seconds: 4 }] })],
  ["loses samples", "moved", () => [...hold(UPRIGHT, 5)].toSpliced(RATE_HZ, RATE_HZ)],
  ["lies face down", "implausible", () => hold({ roll: 180, pitch: 0 }, 4)],
  ["lies on its side", "implausible", () => hold({ roll: 80, pitch: 0 }, 4)],
  ["reads 2 g", "implausible", () => remounted(hold(UPRIGHT, 4), (vector) => scale(vector, 2))],
];
for (const [what, state, samples] of refusals) {
  Deno.test(`a calibration is refused if the unit ${what}, and the old one stays`, async () => {
    const player = new Player(await Motion.start({ tiltDeg: 30 }));
    const before = player.motion.calibration();
    player.motion.calibrate();
    player.play(samples());
    assert.equal(player.motion.calibrationStatus().state, state);
    assert.deepEqual(player.motion.calibration(), before);
  });
}

Deno.test("without a valid calibration it still reads, and says that it is a guess", async () => {
  const valid = (await Motion.start()).calibration()!;
  const damaged = [valid.map(() => NaN), valid.map(() => 0), valid.with(0, 0.5), null];
  for (const calibration of damaged) {
    const player = new Player(await Motion.start({ tiltDeg: 70, calibration }));
    assert.equal(player.motion.calibration(), null);
    player.play(hold(UPRIGHT, 2));
    const reading = player.play(swing(UPRIGHT, LEANING, 1, 4));
    assert.equal(reading.quality, "uncalibrated");
    assertNear(reading.rollDeg, LEANING.roll, 0.5);
  }
});
