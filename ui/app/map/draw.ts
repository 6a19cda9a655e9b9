/// <reference lib="dom" />

/** Draws a track on a canvas, north up, from nothing but its own positions. */

import type { Column, Log, Position, Track } from "../../../lib/logs/log.ts";
import { reach } from "../../../lib/logs/peaks.ts";
import { isKnown } from "../../../lib/logs/signals.ts";
import { metresPerDeg, positionAt, wrapDeg } from "../../../lib/logs/track/earth.ts";
import { RAD_PER_DEG } from "../../../lib/rides/vector.ts";
import { clamp } from "../chart/view.ts";

export type Path = Pick<Track, "latitudeDeg" | "longitudeDeg">;
export type Rows = [start: number, end: number];
export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** What the colours of a track mean. Later colours are drawn over earlier ones. */
export interface Shading {
  colors: readonly string[];
  /** From 0 for the first colour to 1 for the last. */
  shareAt(row: number): number;
}

/** Cool when upright, hot when deep. */
const LEAN_COLORS = ["#2f6bff", "#19c3e6", "#59e35c", "#ffe03a", "#ff8c1a", "#ff2d55"];
const SHADES = 24;
/** More rows than this are thinned, so that a frame costs the same however long the ride is. */
const MOST_POINTS = 4000;
const SHORTEST_STROKE_PX = 3;
/** A bike at rest does not fill the map with its receiver's noise. */
const LEAST_EXTENT_M = 120;

/** Every nth row, on a fixed grid so that the line holds still under a pan, and both ends. */
export function thinned([start, end]: Rows, most = MOST_POINTS): number[] {
  if (end <= start) return [];
  const stride = 2 ** Math.max(Math.ceil(Math.log2((end - start) / most)), 0);
  const rows = [start];
  for (let row = (Math.floor(start / stride) + 1) * stride; row < end - 1; row += stride) {
    rows.push(row);
  }
  rows.push(end - 1);
  return rows;
}

/** From the ground to a box, in which the given rows just fit. */
export class Projection {
  readonly pxPerM: number;
  readonly #path: Path;
  readonly #origin: Position;
  readonly #pxPerDeg: Point;
  readonly #originPx: Point;

  /** At least one of the rows must have a position. */
  constructor(path: Path, rows: readonly number[], box: Box) {
    const origin = positionAt(path, rows.find((row) => isKnown(path.latitudeDeg[row]))!);
    let [westDeg, eastDeg, southDeg, northDeg] = [0, 0, 0, 0];
    for (const row of rows) {
      const acrossDeg = wrapDeg(path.longitudeDeg[row] - origin.longitudeDeg);
      const upDeg = path.latitudeDeg[row] - origin.latitudeDeg;
      if (acrossDeg < westDeg) westDeg = acrossDeg;
      if (acrossDeg > eastDeg) eastDeg = acrossDeg;
      if (upDeg < southDeg) southDeg = upDeg;
      if (upDeg > northDeg) northDeg = upDeg;
    }
    const [eastM, northM] = metresPerDeg(origin.latitudeDeg + (southDeg + northDeg) / 2);
    this.pxPerM = Math.min(
      box.width / Math.max((eastDeg - westDeg) * eastM, LEAST_EXTENT_M),
      box.height / Math.max((northDeg - southDeg) * northM, LEAST_EXTENT_M),
    );
    this.#path = path;
    this.#origin = origin;
    this.#pxPerDeg = [eastM * this.pxPerM, -northM * this.pxPerM];
    this.#originPx = [
      box.left + box.width / 2 - this.#pxPerDeg[0] * (westDeg + eastDeg) / 2,
      box.top + box.height / 2 - this.#pxPerDeg[1] * (southDeg + northDeg) / 2,
    ];
  }

  of({ latitudeDeg, longitudeDeg }: Position): Point {
    return [this.#xOf(longitudeDeg), this.#yOf(latitudeDeg)];
  }

  /** NaN for a row without a position. */
  xAt(row: number): number {
    return this.#xOf(this.#path.longitudeDeg[row]);
  }

  yAt(row: number): number {
    return this.#yOf(this.#path.latitudeDeg[row]);
  }

  #xOf(longitudeDeg: number): number {
    return this.#originPx[0] +
      this.#pxPerDeg[0] * wrapDeg(longitudeDeg - this.#origin.longitudeDeg);
  }

  #yOf(latitudeDeg: number): number {
    return this.#originPx[1] + this.#pxPerDeg[1] * (latitudeDeg - this.#origin.latitudeDeg);
  }
}

function mixed(colors: readonly string[], share: number): string {
  const place = share * (colors.length - 1);
  const [from, to] = [Math.floor(place), Math.ceil(place)].map((index) => colors[index]);
  const parts = [1, 3, 5].map((at) => {
    const [one, other] = [from, to].map((color) => parseInt(color.slice(at, at + 2), 16));
    return Math.round(one + (other - one) * (place % 1));
  });
  return `rgb(${parts.join()})`;
}

const palettes = new Map<string, string[]>();

function paletteOf(colors: readonly string[]): string[] {
  const key = colors.join();
  if (!palettes.has(key)) {
    palettes.set(key, Array.from({ length: SHADES + 1 }, (_, at) => mixed(colors, at / SHADES)));
  }
  return palettes.get(key)!;
}

/** One path for each shade, since a stroke for each row would be far slower. */
export function strokeRows(
  pen: CanvasRenderingContext2D,
  projection: Projection,
  rows: readonly number[],
  { colors, shareAt }: Shading,
  widthPx: number,
): void {
  // It stays empty for a shade that no row has.
  const paths: Path2D[] = [];
  let [lastX, lastY, lastShade] = [NaN, NaN, -1];
  for (const row of rows) {
    const x = projection.xAt(row);
    const y = projection.yAt(row);
    const stepPx = Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2);
    if (stepPx < SHORTEST_STROKE_PX && row !== rows[rows.length - 1]) continue;
    const shade = Math.round(SHADES * clamp(shareAt(row) || 0, 0, 1));
    if (isKnown(stepPx)) {
      const path = paths[shade] ??= new Path2D();
      if (shade !== lastShade) path.moveTo(lastX, lastY);
      path.lineTo(x, y);
    }
    lastShade = isKnown(stepPx) ? shade : -1;
    lastX = x;
    lastY = y;
  }
  pen.lineWidth = widthPx;
  pen.lineCap = "round";
  pen.lineJoin = "bevel";
  const palette = paletteOf(colors);
  paths.forEach((path, shade) => {
    pen.strokeStyle = palette[shade];
    pen.stroke(path);
  });
}

export function plainly(color: string): Shading {
  return { colors: [color], shareAt: () => 0 };
}

/** The scale ends at the ride's deepest lean, rounded up to 5 degrees. */
export function leanShading(rollDeg: Column): Shading & { mostDeg: number } {
  const mostDeg = Math.max(5 * Math.ceil(Math.max(...reach(rollDeg)) / 5), 20);
  return { colors: LEAN_COLORS, shareAt: (row) => Math.abs(rollDeg[row]) / mostDeg, mostDeg };
}

/** A chequered strip across the track. */
export function drawLine(pen: CanvasRenderingContext2D, [x, y]: Point, bearingDeg: number): void {
  const squarePx = 4;
  pen.save();
  pen.translate(x, y);
  pen.rotate(bearingDeg * RAD_PER_DEG);
  for (let column = -3; column < 3; column++) {
    for (const row of [-1, 0]) {
      pen.fillStyle = (column + row) % 2 ? "#0a0c0f" : "#fff";
      pen.fillRect(column * squarePx, row * squarePx, squarePx, squarePx);
    }
  }
  pen.restore();
}

/** The given rows of a log that has positions, coloured by lean. By default the whole ride. */
export function drawTrack(
  pen: CanvasRenderingContext2D,
  log: Log,
  box: Box,
  shown: Rows = [0, log.columns[0].length],
): void {
  const rows = thinned(shown, 10 * MOST_POINTS);
  const widthPx = Math.min(box.width, box.height) / 40;
  const projection = new Projection(log.track!, rows, box);
  strokeRows(pen, projection, rows, leanShading(log.columns[1]), widthPx);
}
