/** What the writers of VBO and GPX both need of a log. */

import { isSampledWhole, lapsOf, spanOf } from "../laps.ts";
import type { Column, Log, TimingLine, Track, WholeLap } from "../log.ts";
import { isKnown } from "../signals.ts";
import { TableError } from "../table/problem.ts";
import { lineAtTime } from "../track/line.ts";
import { hasPositions, headingAlong } from "../track/track.ts";

export interface Facts {
  track: Track;
  /** From the first row with a position to the last. */
  rows: [start: number, end: number];
  headingDeg: Column;
  /** What a row's time lacks to be UTC. */
  toUtcMs: number;
  /** In times from the first of `rows`. */
  laps: WholeLap[];
  start?: TimingLine;
  finish?: TimingLine;
}

/** As the device names a log while its clock is unset. */
const UNSET_CLOCK_MS = Date.UTC(2000, 0);

/** Throws a `TableError` for a log without positions. */
export function factsOf(log: Log, format: string): Facts {
  const { track, timing, origin, columns: [timeMs] } = log;
  if (!hasPositions(track)) {
    throw new TableError({
      cause: `${format} needs positions, and this log has none.`,
      next: "Export it as CSV.",
    });
  }
  const first = track.latitudeDeg.findIndex(isKnown);
  const laps = lapsOf(log).filter(isSampledWhole).map(spanOf);
  return {
    track,
    rows: [first, track.latitudeDeg.findLastIndex(isKnown) + 1],
    headingDeg: headingAlong(timeMs, track),
    toUtcMs: (origin?.startUtcMs ?? UNSET_CLOCK_MS) - timeMs[0],
    laps: laps.map(({ number, fromMs, toMs }) => ({
      number,
      fromMs: Math.round(fromMs - timeMs[first]),
      toMs: Math.round(toMs - timeMs[first]),
    })),
    start: timing?.start ?? (laps[0] && lineAtTime(timeMs, track, laps[0].fromMs)),
    finish: timing?.finish,
  };
}
