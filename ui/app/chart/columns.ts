/// <reference lib="dom" />

/**
 * Paints a dense trace as upright bars, one for each slice of time. Stroking the same thousands of
 * zigzags as one path takes twenty times as long where there is no GPU.
 */

import type { Points } from "./thinning.ts";

/** In the canvas's own pixels. */
export interface Frame {
  left: number;
  columns: number;
  columnWidth: number;
  lineWidth: number;
  zeroY: number;
  /** Counts columns from the left edge, with a fraction. */
  columnOf(timeMs: number): number;
  yOf(value: number): number;
}

export interface Paint {
  line: [above: string, below: string];
  fill?: [above: string, below: string];
}

type Edge = (column: number) => number;

/** A taller bar lies on whole pixels, which is faster. Only a flat line needs smoothing. */
const SMOOTHED_LINES = 3;

/** How high and how low the line goes in each column. One that it misses has them reversed. */
function outline([timesMs, values]: Points, frame: Frame): [Float32Array, Float32Array] {
  const tops = new Float32Array(frame.columns).fill(Infinity);
  const bottoms = new Float32Array(frame.columns).fill(-Infinity);
  for (let point = 0; point < timesMs.length; point++) {
    if (values[point] === null) continue;
    const before = point > 0 && values[point - 1] !== null ? point - 1 : point;
    const [fromX, toX] = [frame.columnOf(timesMs[before]), frame.columnOf(timesMs[point])];
    const [fromY, toY] = [frame.yOf(values[before]!), frame.yOf(values[point]!)];
    const slope = (toY - fromY) / (toX - fromX);
    const last = Math.min(Math.floor(toX), frame.columns - 1);
    for (let column = Math.max(Math.floor(fromX), 0); column <= last; column++) {
      const enterY = column <= fromX ? fromY : fromY + slope * (column - fromX);
      const leaveY = column + 1 >= toX ? toY : fromY + slope * (column + 1 - fromX);
      tops[column] = Math.min(tops[column], enterY, leaveY);
      bottoms[column] = Math.max(bottoms[column], enterY, leaveY);
    }
  }
  return [tops, bottoms];
}

export function paintColumns(
  pen: CanvasRenderingContext2D,
  points: Points,
  frame: Frame,
  { line, fill }: Paint,
): void {
  const { left, columns, columnWidth, lineWidth, zeroY } = frame;
  const [tops, bottoms] = outline(points, frame);
  const reach = lineWidth / 2;

  function bars(color: string, width: number, topOf: Edge, bottomOf: Edge): void {
    pen.fillStyle = color;
    for (let column = 0; column < columns; column++) {
      const x = left + column * columnWidth;
      const top = topOf(column);
      const bottom = bottomOf(column);
      if (!(top < bottom)) continue;
      if (bottom - top < SMOOTHED_LINES * lineWidth) pen.fillRect(x, top, width, bottom - top);
      else pen.fillRect(x, Math.floor(top), width, Math.ceil(bottom) - Math.floor(top));
    }
  }

  pen.save();
  if (fill) {
    bars(fill[0], columnWidth, (at) => Math.max(tops[at], bottoms[at]), () => zeroY);
    bars(fill[1], columnWidth, () => zeroY, (at) => Math.min(tops[at], bottoms[at]));
  }
  const width = Math.max(columnWidth, Math.floor(lineWidth));
  bars(line[0], width, (at) => tops[at] - reach, (at) => Math.min(bottoms[at] + reach, zeroY));
  bars(line[1], width, (at) => Math.max(tops[at] - reach, zeroY), (at) => bottoms[at] + reach);
  pen.restore();
}
