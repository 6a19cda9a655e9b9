/** The laps of one session, from starting the timer to stopping it. */

import type { Maxima } from "leanometer";
import type { Lap } from "../events.ts";

/** Anything shorter is a bounce of the finger. */
const SHORTEST_LAP_MS = 3000;

export type Peaks = Pick<Lap, "leanLeftDeg" | "leanRightDeg" | "wheelieDeg" | "stoppieDeg">;

export const NO_PEAKS: Peaks = { leanLeftDeg: 0, leanRightDeg: 0, wheelieDeg: 0, stoppieDeg: 0 };

function higher(a: Peaks, b: Peaks): Peaks {
  return {
    leanLeftDeg: Math.max(a.leanLeftDeg, b.leanLeftDeg),
    leanRightDeg: Math.max(a.leanRightDeg, b.leanRightDeg),
    wheelieDeg: Math.max(a.wheelieDeg, b.wheelieDeg),
    stoppieDeg: Math.max(a.stoppieDeg, b.stoppieDeg),
  };
}

/** Times are whole milliseconds from one clock, so the laps add up to the total exactly. */
export class Session {
  last: Lap | undefined;
  /** Among the laps that ended at the line. */
  bestMs: number | undefined;
  lapStartMs: number;
  lapPeaks: Peaks = NO_PEAKS;
  peaks: Peaks = NO_PEAKS;

  constructor(readonly startMs: number) {
    this.lapStartMs = startMs;
  }

  get lapCount(): number {
    return this.last?.number ?? 0;
  }

  addPeaks(peaks: Maxima): void {
    this.lapPeaks = higher(this.lapPeaks, peaks);
    this.peaks = higher(this.peaks, peaks);
  }

  /** Undefined, and no change, if the lap would be too short to be one. */
  endLap(timeMs: number, isAtLine: boolean): Lap | undefined {
    const lapMs = timeMs - this.lapStartMs;
    if (lapMs < SHORTEST_LAP_MS) return undefined;
    const totalMs = timeMs - this.startMs;
    this.last = { number: this.lapCount + 1, lapMs, totalMs, ...this.lapPeaks };
    if (isAtLine) this.bestMs = Math.min(this.bestMs ?? lapMs, lapMs);
    this.lapStartMs = timeMs;
    this.lapPeaks = NO_PEAKS;
    return this.last;
  }
}
