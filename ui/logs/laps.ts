/** The laps of a race, from its lap file or from its samples. */

import { type Log, motionOf, rowCount } from "./log.ts";
import { type Peaks, peaksOf } from "./peaks.ts";

export interface Lap extends Peaks {
  number: number;
  timeMs: number;
  /** False where the samples end before the next lap begins. Such a lap is never the best. */
  isComplete: boolean;
  /** Its rows in the samples. Absent for a lap from a lap file. */
  rows?: [start: number, end: number];
}

function timedLaps({ columns }: Log): Lap[] {
  const [numbers, timesMs, , left, right, wheelie, stoppie] = columns;
  return Array.from(numbers, (number, row) => ({
    number,
    timeMs: timesMs[row],
    isComplete: true,
    maxLeanLeft: left[row],
    maxLeanRight: right[row],
    maxWheelie: Math.abs(wheelie[row]),
    maxStoppie: Math.abs(stoppie[row]),
  }));
}

function sampledLaps(log: Log): Lap[] {
  const [timeMs, , , , numbers] = log.columns;
  const total = rowCount(log);
  const laps: Lap[] = [];
  let start = 0;
  for (let end = 1; end <= total; end++) {
    if (end < total && numbers[end] === numbers[start]) continue;
    laps.push({
      number: numbers[start],
      timeMs: timeMs[Math.min(end, total - 1)] - timeMs[start],
      isComplete: end < total && numbers[end] === numbers[start] + 1,
      rows: [start, end],
      ...peaksOf(motionOf(log, start, end)),
    });
    start = end;
  }
  return laps;
}

export function lapsOf(log: Log): Lap[] {
  if (log.kind === "regular") return [];
  return log.kind === "laps" ? timedLaps(log) : sampledLaps(log);
}

/** Samples give a lap's time only to the nearest row; the lap file has it from the rider's tap. */
export function withTimedLaps(sampled: readonly Lap[], timed: readonly Lap[]): Lap[] {
  const byNumber = new Map(sampled.map((lap) => [lap.number, lap]));
  for (const lap of timed) byNumber.set(lap.number, { ...byNumber.get(lap.number), ...lap });
  return [...byNumber.values()].sort((one, other) => one.number - other.number);
}

/** The complete laps, the best first. */
export function rankLaps(laps: readonly Lap[]): Lap[] {
  return laps.filter((lap) => lap.isComplete).sort((one, other) => one.timeMs - other.timeMs);
}
