/** Sensor input that the ride generator does not make: a unit in the hand, and odd mountings. */

import assert from "node:assert/strict";
import type { Motion, Reading } from "../../tools/simulator/replay/mod.ts";
import {
  generateRide,
  GRAVITY_MPS2,
  RAD_PER_DEG,
  type RidePlan,
  type RideSample,
  SENSOR_NOISE,
  type Vector,
} from "../../lib/rides/mod.ts";

export const RATE_HZ = 896.8;

export interface Pose {
  roll: number;
  pitch: number;
}

export const UPRIGHT: Pose = { roll: 0, pitch: 0 };

/** Turns about the sensor itself from one attitude to another, then holds still. */
export function* swing(from: Pose, to: Pose, swingS: number, holdS = 0): Generator<RideSample> {
  const rollSpan = (to.roll - from.roll) * RAD_PER_DEG;
  const pitchSpan = (to.pitch - from.pitch) * RAD_PER_DEG;
  for (let index = 0; index < (swingS + holdS) * RATE_HZ; index++) {
    const timeS = index / RATE_HZ;
    const x = Math.min(timeS / swingS, 1);
    const share = x * x * (3 - 2 * x);
    const sharePerS = 6 * x * (1 - x) / swingS;
    const roll = from.roll * RAD_PER_DEG + rollSpan * share;
    const pitch = from.pitch * RAD_PER_DEG + pitchSpan * share;
    const level = GRAVITY_MPS2 * Math.cos(pitch);
    const pitchRate = pitchSpan * sharePerS;
    yield {
      timeS,
      accelMps2: [-GRAVITY_MPS2 * Math.sin(pitch), level * Math.sin(roll), level * Math.cos(roll)],
      gyroRps: [rollSpan * sharePerS, pitchRate * Math.cos(roll), -pitchRate * Math.sin(roll)],
    };
  }
}

export function hold(pose: Pose, seconds: number): Generator<RideSample> {
  return swing(pose, pose, seconds);
}

/** A generated ride with a noisy sensor, unless the plan says otherwise. */
export function ride(plan: RidePlan): ReturnType<typeof generateRide> {
  return generateRide({ sensor: SENSOR_NOISE, ...plan });
}

/** The samples as a unit sees them that is fixed to the bike in some other way. */
export function* remounted(
  samples: Iterable<RideSample>,
  turn: (vector: Vector) => Vector,
): Generator<RideSample> {
  for (const { timeS, accelMps2, gyroRps } of samples) {
    yield { timeS, accelMps2: turn(accelMps2), gyroRps: turn(gyroRps) };
  }
}

/** Plays one stretch of samples after another into a unit, on one clock. */
export class Player {
  #clockS = 0;

  constructor(readonly motion: Motion) {}

  play(samples: Iterable<RideSample>): Reading {
    const startS = this.#clockS + 1 / RATE_HZ;
    let reading: Reading | undefined;
    for (const sample of samples) {
      this.#clockS = startS + sample.timeS;
      reading = this.motion.feed({ ...sample, timeS: this.#clockS });
    }
    assert.ok(reading);
    return reading;
  }
}
