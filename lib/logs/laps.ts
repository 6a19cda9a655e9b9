/** The laps of a race, from its lap file or from its samples. */

import { type Log, LONGEST_STEP_MS, motionOf, type WholeLap } from "./log.ts";
import { type Peaks, peaksOf } from "./peaks.ts";
import { rowAt, runsOf } from "./signals.ts";

export interface Lap extends Peaks {
  number: number;
  timeMs: number;
  /** Whether it is known to go from line to line. No other lap is ever the best. */
  isComplete: boolean;
  /** Nothing shows whether it ended at the line, or where the timer was stopped. */
  isUncertain?: boolean;
  /** Of the session at its end. Only a lap file has it. */
  totalMs?: number;
  /** When it began, in the samples' times. Absent if it goes on outside them. */
  fromMs?: number;
  /** Its rows in the samples. Absent for a lap from a lap file. */
  rows?: [start: number, end: number];
}

/** The device's first row of a race is this near to its start, even at the slowest rate. */
const FIRST_ROW_MS = 500;

function byNumber(one: Lap, other: Lap): number {
  return one.number - other.number;
}

/** In their order on the track, even if a spreadsheet has sorted them by time. */
function timedLaps({ columns }: Log): Lap[] {
  const [numbers, timesMs, totalsMs, left, right, wheelie, stoppie] = columns;
  const laps = Array.from(numbers, (number, row) => ({
    number,
    timeMs: timesMs[row],
    totalMs: totalsMs[row],
    isComplete: true,
    maxLeanLeft: left[row],
    maxLeanRight: right[row],
    maxWheelie: Math.abs(wheelie[row]),
    maxStoppie: Math.abs(stoppie[row]),
  })).sort(byNumber);
  // Stopping the timer writes a row for the part of a lap ridden so far, and does not mark it.
  return laps.map((lap) =>
    lap === laps.at(-1) ? { ...lap, isComplete: false, isUncertain: true } : lap
  );
}

function sampledLaps(log: Log): Lap[] {
  const [timeMs, , , , numbers] = log.columns;
  // A file may begin in mid-lap, as after a change of card, and the line may lie in a gap.
  const isAtLine = (row: number): boolean =>
    row === 0
      ? timeMs[0] <= FIRST_ROW_MS
      : numbers[row] === numbers[row - 1] + 1 && timeMs[row] - timeMs[row - 1] <= LONGEST_STEP_MS;
  return runsOf(numbers).map(([start, end]) => ({
    number: numbers[start],
    timeMs: timeMs[Math.min(end, timeMs.length - 1)] - timeMs[start],
    fromMs: timeMs[start],
    isComplete: isAtLine(start) && isAtLine(end),
    rows: [start, end],
    ...peaksOf(motionOf(log, start, end)),
  }));
}

function exactLap(log: Log, { number, fromMs, toMs }: WholeLap): Lap {
  const [timeMs] = log.columns;
  const rows: Lap["rows"] = [rowAt(timeMs, fromMs), rowAt(timeMs, toMs)];
  const peaks = peaksOf(motionOf(log, ...rows));
  return { number, timeMs: toMs - fromMs, fromMs, isComplete: true, rows, ...peaks };
}

export function lapsOf(log: Log): Lap[] {
  if (log.timing) return log.timing.laps.map((lap) => exactLap(log, lap));
  if (log.kind === "regular") return [];
  return log.kind === "laps" ? timedLaps(log) : sampledLaps(log);
}

function isNear(oneMs: number, otherMs: number): boolean {
  return Math.abs(oneMs - otherMs) <= LONGEST_STEP_MS;
}

/** A lap begins where the one before it ended, which the lap file knows better than any row. */
function startOf(timed: Lap, sampled: Lap | undefined, before: Lap | undefined): Lap["fromMs"] {
  if (sampled?.fromMs === undefined || !isNear(sampled.timeMs, timed.timeMs)) return undefined;
  const endMs = before?.fromMs === undefined ? NaN : before.fromMs + before.timeMs;
  return isNear(endMs, sampled.fromMs) ? endMs : sampled.fromMs;
}

/** Samples give a lap's time only to the nearest row; the lap file has it from the rider's tap. */
export function withTimedLaps(sampled: readonly Lap[], timed: readonly Lap[]): Lap[] {
  const merged = new Map(sampled.map((lap) => [lap.number, lap]));
  for (const lap of timed) {
    const fromSamples = merged.get(lap.number);
    // The samples may show that the race went on after this lap, or that it ended in it.
    const isComplete = lap.isComplete || merged.has(lap.number + 1);
    const isUncertain = lap.isUncertain === true && !isComplete && !fromSamples;
    const fromMs = startOf(lap, fromSamples, merged.get(lap.number - 1));
    merged.set(lap.number, { ...fromSamples, ...lap, fromMs, isComplete, isUncertain });
  }
  return [...merged.values()].sort(byNumber);
}

/** Whether the samples hold it from line to line. */
export function isSampledWhole(lap: Lap): boolean {
  return lap.isComplete && lap.fromMs !== undefined;
}

/** Of such a lap. */
export function spanOf({ number, fromMs, timeMs }: Lap): WholeLap {
  return { number, fromMs: fromMs!, toMs: fromMs! + timeMs };
}

/** The complete laps, the best first. */
export function rankLaps(laps: readonly Lap[]): Lap[] {
  return laps.filter((lap) => lap.isComplete).sort((one, other) => one.timeMs - other.timeMs);
}
