/** The laps of one session, from starting the timer to stopping it. */

import type { Lap } from "../events.ts";

/** Anything shorter is a bounce of the finger. */
const SHORTEST_LAP_MS = 3000;
/** The longest that a peak takes to count. */
const PENDING_MS = 1300;

export type Peaks = Pick<Lap, "leanLeftDeg" | "leanRightDeg" | "wheelieDeg" | "stoppieDeg">;

export const NO_PEAKS: Peaks = { leanLeftDeg: 0, leanRightDeg: 0, wheelieDeg: 0, stoppieDeg: 0 };

function combine(a: Peaks, b: Peaks, choose: (a: number, b: number) => number): Peaks {
  return {
    leanLeftDeg: choose(a.leanLeftDeg, b.leanLeftDeg),
    leanRightDeg: choose(a.leanRightDeg, b.leanRightDeg),
    wheelieDeg: choose(a.wheelieDeg, b.wheelieDeg),
    stoppieDeg: choose(a.stoppieDeg, b.stoppieDeg),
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

  /** Those that were yet to count when this lap began. They are not this lap's when they do. */
  private carried: Peaks;

  constructor(readonly startMs: number, pending: Peaks) {
    this.lapStartMs = startMs;
    this.carried = pending;
  }

  get lapCount(): number {
    return this.last?.number ?? 0;
  }

  addPeaks(peaks: Peaks, nowMs: number): void {
    const own = combine(peaks, this.carried, (peak, carried) => peak > carried ? peak : 0);
    if (nowMs - this.lapStartMs > PENDING_MS) this.carried = NO_PEAKS;
    this.lapPeaks = combine(this.lapPeaks, own, Math.max);
    this.peaks = combine(this.peaks, own, Math.max);
  }

  /** Undefined, and no change, if the lap would be too short to be one. */
  endLap(timeMs: number, isAtLine: boolean, pending: Peaks): Lap | undefined {
    const lapMs = timeMs - this.lapStartMs;
    if (lapMs < SHORTEST_LAP_MS) return undefined;
    this.addPeaks(pending, timeMs);
    this.carried = pending;
    const totalMs = timeMs - this.startMs;
    this.last = { number: this.lapCount + 1, lapMs, totalMs, ...this.lapPeaks };
    if (isAtLine) this.bestMs = Math.min(this.bestMs ?? lapMs, lapMs);
    this.lapStartMs = timeMs;
    this.lapPeaks = NO_PEAKS;
    return this.last;
  }
}
