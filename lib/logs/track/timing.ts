/** Laps by a line. */

import type { Column, Log, Timing, TimingLine, Track, WholeLap } from "../log.ts";
import { rowAt } from "../signals.ts";
import { metresBetween } from "./earth.ts";
import { crossingTimesMs } from "./line.ts";

/** A finish nearer to the start than this is the same line. */
const SAME_LINE_M = 10;

/** A lap from each of the times to the next. */
export function lapsBetween(timesMs: readonly number[]): WholeLap[] {
  return timesMs.slice(1).map((toMs, index) => (
    { number: index + 1, fromMs: Math.round(timesMs[index]), toMs: Math.round(toMs) }
  ));
}

/** Each finish ends a run from the last start before it. */
function runsBetween(startsMs: number[], finishesMs: number[]): WholeLap[] {
  const runs: WholeLap[] = [];
  let next = 0;
  for (const toMs of finishesMs) {
    const first = next;
    while (startsMs[next] < toMs) next++;
    if (next === first) continue;
    runs.push({ ...lapsBetween([startsMs[next - 1], toMs])[0], number: runs.length + 1 });
  }
  return runs;
}

export function timingBy(
  timeMs: Column,
  track: Track,
  start: TimingLine,
  finish?: TimingLine,
): Timing {
  const startsMs = crossingTimesMs(timeMs, track, start);
  if (!finish || metresBetween(start.centre, finish.centre) < SAME_LINE_M) {
    return { laps: lapsBetween(startsMs), start };
  }
  return { laps: runsBetween(startsMs, crossingTimesMs(timeMs, track, finish)), start, finish };
}

/** The log with these laps in place of any that it had. Rows outside them have the number 0. */
export function withTiming(log: Log, timing: Timing): Log {
  const motion = log.columns.slice(0, 4);
  if (timing.laps.length === 0) return { ...log, kind: "regular", columns: motion, timing };
  const [timeMs] = motion;
  const numbers = new Float64Array(timeMs.length);
  for (const { number, fromMs, toMs } of timing.laps) {
    numbers.fill(number, rowAt(timeMs, fromMs), rowAt(timeMs, toMs));
  }
  return { ...log, kind: "samples", columns: [...motion, numbers], timing };
}

/** A log without a track stays as it is. */
export function withLine(log: Log, line: TimingLine): Log {
  return log.track ? withTiming(log, timingBy(log.columns[0], log.track, line)) : log;
}
