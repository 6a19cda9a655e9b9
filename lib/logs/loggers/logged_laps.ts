/** The laps that a logger's file gives: as a list, by a line, or by a column. */

import type { Column, Timing, TimingLine, Track, WholeLap } from "../log.ts";
import { between, LONGEST_FIX_STEP_MS, runsOf } from "../signals.ts";
import { metresBetween, positionAt } from "../track/earth.ts";
import { lineAt, lineAtTime, metresPast } from "../track/line.ts";
import { timingBy } from "../track/timing.ts";
import type { Capture } from "./capture.ts";
import type { Route } from "./route.ts";

/** Lap numbers that change within this of each other change at one line. */
const SAME_PLACE_M = 80;
/** A course has a start and a finish. More places than this are no lines. */
const MOST_LINES = 8;
/** A file that begins or ends within this many fixes of the line was cut there. */
const FIXES_TO_THE_LINE = 2;
const SHORTEST_LAP_M = 100;

/** A number changes at the first fix past the line, so the line is where it changes soonest. */
function linesOf(track: Track, changes: number[]): TimingLine[] {
  const lines: TimingLine[] = [];
  for (const line of changes.flatMap((row) => lineAt(track, row) ?? [])) {
    const known = lines.findIndex(({ centre }) =>
      metresBetween(centre, line.centre) < SAME_PLACE_M
    );
    if (known < 0 && lines.length < MOST_LINES) lines.push(line);
    else if (known >= 0 && metresPast(lines[known], line.centre) < 0) lines[known] = line;
  }
  return lines;
}

class Boundaries {
  readonly #timeMs: Column;
  readonly #route: Route;
  readonly #lines: TimingLine[];

  constructor(timeMs: Column, route: Route, changes: number[]) {
    this.#timeMs = timeMs;
    this.#route = route;
    this.#lines = linesOf(route.track, changes.length > 0 ? changes : [0]);
  }

  /** When the line was crossed, between the fix before a row and that row. */
  before(row: number): number {
    const timeMs = this.#timeMs;
    const earliestMs = timeMs[row] - Math.max(this.#route.stepMs, timeMs[row] - timeMs[row - 1]);
    const line = this.#lineNear(row);
    if (!line) return timeMs[row];
    for (let late = row; late > 0 && timeMs[late] > earliestMs; late--) {
      const [earlyM, lateM] = [this.#pastM(line, late - 1), this.#pastM(line, late)];
      if (!(lateM > 0)) return timeMs[late];
      if (earlyM <= 0) return between(timeMs[late - 1], timeMs[late], earlyM / (earlyM - lateM));
    }
    return earliestMs;
  }

  /** For a file's first or last row: when the line was crossed, if that was right there. */
  atEdge(row: number): number {
    const line = this.#lineNear(row);
    const lagMs = line ? 1000 * this.#pastM(line, row) / this.#route.track.speedMps[row] : NaN;
    const isNear = Math.abs(lagMs) <= FIXES_TO_THE_LINE * this.#route.stepMs;
    return isNear ? this.#timeMs[row] - lagMs : NaN;
  }

  #pastM(line: TimingLine, row: number): number {
    return metresPast(line, positionAt(this.#route.track, row));
  }

  #lineNear(row: number): TimingLine | undefined {
    const here = positionAt(this.#route.track, row);
    return this.#lines.find(({ centre }) => metresBetween(centre, here) < SAME_PLACE_M);
  }
}

/** Rows outside any lap have 0, or nothing. */
function lapsByColumn({ timeMs, channels, logger }: Capture, route?: Route): WholeLap[] {
  const numbers = channels.lap?.map((number) => number >= 1 ? Math.floor(number) : 0) ?? [];
  const runs = runsOf(numbers);
  const changes = runs.slice(1).map(([start]) => start);
  const boundaries = route && new Boundaries(timeMs, route, changes);
  const timeAt = (row: number): number => {
    if (row === 0 || row === timeMs.length) return boundaries?.atEdge(Math.max(row - 1, 0)) ?? NaN;
    if (timeMs[row] - timeMs[row - 1] > LONGEST_FIX_STEP_MS) return NaN;
    // RaceChrono adds a row at the very moment.
    return boundaries && logger !== "RaceChrono CSV" ? boundaries.before(row) : timeMs[row];
  };
  const distanceM = route?.track.distanceM;
  return runs
    .filter(([start]) => numbers[start] > 0)
    .filter(([start, end]) => !distanceM || distanceM[end - 1] - distanceM[start] > SHORTEST_LAP_M)
    .map(([start, end]) => ({
      number: numbers[start],
      fromMs: Math.round(timeAt(start)),
      toMs: Math.round(timeAt(end)),
    }))
    .filter(({ fromMs, toMs }) => toMs > fromMs);
}

/** Those that lie within the rows. It warns of the others. */
function listedLaps({ laps = [], timeMs, warnings }: Capture): WholeLap[] {
  const endMs = timeMs[timeMs.length - 1];
  let reachedMs = -LONGEST_FIX_STEP_MS;
  const covered = laps.filter(({ fromMs, toMs }) => {
    const fits = fromMs >= reachedMs && toMs > fromMs && toMs <= endMs + LONGEST_FIX_STEP_MS;
    if (fits) reachedMs = toMs;
    return fits;
  });
  if (covered.length < laps.length) {
    const cause = `The file lists ${laps.length} whole laps, but has rows for ${covered.length}.`;
    warnings.push({ cause, next: "It may have been cut short." });
  }
  return covered;
}

/** Undefined if the file has neither laps nor a line. It may add to the capture's warnings. */
export function timingOf(capture: Capture, route?: Route): Timing | undefined {
  const { timeMs } = capture;
  const track = route?.track;
  const start = track && capture.start?.(track);
  const byLine = start && timingBy(timeMs, track, start, capture.finish?.(track));
  const stated = capture.laps ? listedLaps(capture) : lapsByColumn(capture, route);
  if (stated.length === 0) return byLine;
  // The line gives the finer times, if it finds the very laps that the logger counted.
  const isSame = !capture.laps && byLine?.laps.length === stated.length &&
    byLine.laps.every(({ toMs }, index) =>
      Math.abs(toMs - stated[index].toMs) < LONGEST_FIX_STEP_MS
    );
  const laps = isSame
    ? byLine.laps.map((lap, index) => ({ ...lap, number: stated[index].number }))
    : stated;
  return { start: track && lineAtTime(timeMs, track, laps[0].fromMs), ...byLine, laps };
}
