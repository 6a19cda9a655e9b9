/** Thins a long recording to what a chart's width can show, without ever hiding a peak. */

import { type Column, LONGEST_STEP_MS } from "../../../lib/logs/log.ts";
import { rowAt } from "../../../lib/logs/signals.ts";

/** Times, and values with a null wherever the recording has a gap. */
export type Points = [timeMs: number[], values: (number | null)[]];

/** For each block of rows, the row of its lowest value and of its highest. */
interface Level {
  lowest: Uint32Array;
  highest: Uint32Array;
}

/** The rows of one slice of time, from a row that is known. */
interface Slice {
  end: number;
  lowest: number;
  highest: number;
}

/** A pan changes a span's width by no more than this share, which is rounding. */
const SAME_WIDTH = 1e-9;
const MOST_SLICES_KEPT = 20_000;
/** Each level's blocks are this many of the level's below. */
const FAN_OUT = 8;

/** Of the level below, or of the rows themselves. */
function levelAbove(values: Column, blocks: number, below?: Level): Level {
  const level = { lowest: new Uint32Array(blocks), highest: new Uint32Array(blocks) };
  for (let block = 0; block < blocks; block++) {
    let least = Infinity;
    let most = -Infinity;
    for (let entry = block * FAN_OUT; entry < (block + 1) * FAN_OUT; entry++) {
      const low = below ? below.lowest[entry] : entry;
      const high = below ? below.highest[entry] : entry;
      if (!(values[low] >= least)) least = values[level.lowest[block] = low];
      if (!(values[high] <= most)) most = values[level.highest[block] = high];
    }
  }
  return level;
}

/** One quantity over time, indexed so that a frame costs the same however long the ride is. */
export class Series {
  readonly #levels: Level[] = [];
  /** By their first rows. A pan finds nearly all of a frame's slices here. */
  readonly #slices = new Map<number, Slice>();
  #sliceMs = NaN;

  constructor(readonly timeMs: Column, readonly values: Column) {
    for (let size = FAN_OUT; size <= values.length; size *= FAN_OUT) {
      const blocks = Math.floor(values.length / size);
      this.#levels.push(levelAbove(values, blocks, this.#levels.at(-1)));
    }
  }

  /** The largest magnitude. */
  get reach(): number {
    if (this.values.length === 0) return 0;
    const [lowest, highest] = this.#extremeRows(0, this.values.length);
    return Math.max(-this.values[lowest], this.values[highest]);
  }

  /** The value furthest from zero within `radiusMs`, or else the nearest. None in a gap. */
  peakNear(timeMs: number, radiusMs: number): number | undefined {
    const { timeMs: times, values } = this;
    const start = rowAt(times, timeMs - radiusMs);
    const end = rowAt(times, timeMs + radiusMs);
    if (start < end) {
      const [lowest, highest] = this.#extremeRows(start, end).map((row) => values[row]);
      return -lowest > highest ? lowest : highest;
    }
    const isBetweenRows = times[start] - times[start - 1] <= LONGEST_STEP_MS;
    if (!isBetweenRows) return undefined;
    return values[times[start] - timeMs < timeMs - times[start - 1] ? start : start - 1];
  }

  /**
   * The lowest and the highest row of each slice of the span, and a row beyond either edge. Slices
   * lie on a fixed grid, so the line keeps its shape while it is panned.
   */
  thin(fromMs: number, toMs: number, slices: number): Points {
    const { timeMs, values } = this;
    const sliceMs = this.#useGrid((toMs - fromMs) / slices);
    const last = Math.min(rowAt(timeMs, toMs + sliceMs), timeMs.length - 1);
    const points: Points = [[], []];
    const add = (row: number): void => {
      points[0].push(timeMs[row]);
      points[1].push(values[row]);
    };
    const first = Math.max(rowAt(timeMs, fromMs - sliceMs) - 1, 0);
    for (let start = first; start <= last;) {
      const { end, lowest, highest } = this.#slices.get(start) ?? this.#sliceFrom(start);
      const stepMs = start > first ? timeMs[start] - timeMs[start - 1] : 0;
      if (stepMs > Math.max(LONGEST_STEP_MS, 2 * sliceMs)) {
        points[0].push(timeMs[start] - stepMs / 2);
        points[1].push(null);
      }
      add(Math.min(lowest, highest));
      if (lowest !== highest) add(Math.max(lowest, highest));
      start = end;
    }
    return points;
  }

  #useGrid(sliceMs: number): number {
    const isSame = Math.abs(sliceMs / this.#sliceMs - 1) < SAME_WIDTH;
    if (!isSame || this.#slices.size > MOST_SLICES_KEPT) this.#slices.clear();
    return isSame ? this.#sliceMs : this.#sliceMs = sliceMs;
  }

  #sliceFrom(start: number): Slice {
    const endMs = (Math.floor(this.timeMs[start] / this.#sliceMs) + 1) * this.#sliceMs;
    const end = rowAt(this.timeMs, endMs, start + 1);
    const [lowest, highest] = this.#extremeRows(start, end);
    const slice = { end, lowest, highest };
    this.#slices.set(start, slice);
    return slice;
  }

  /** Takes the odd entries at both ends, and leaves the whole blocks between to the next level. */
  #extremeRows(start: number, end: number): [lowest: number, highest: number] {
    const { values } = this;
    let lowest = start;
    let highest = start;
    let level: Level | undefined;
    for (let height = 0; start < end; level = this.#levels[height++]) {
      while (start < end && (start % FAN_OUT !== 0 || end % FAN_OUT !== 0)) {
        const entry = start % FAN_OUT !== 0 ? start++ : --end;
        const low = level ? level.lowest[entry] : entry;
        const high = level ? level.highest[entry] : entry;
        if (values[low] < values[lowest]) lowest = low;
        if (values[high] > values[highest]) highest = high;
      }
      start = Math.trunc(start / FAN_OUT);
      end = Math.trunc(end / FAN_OUT);
    }
    return [lowest, highest];
  }
}
