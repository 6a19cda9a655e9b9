/// <reference lib="dom" />

/** Everything on a map's canvas: the part of the track that a chart shows, and what lies round it. */

import type { Column, TimingLine } from "../../../lib/logs/log.ts";
import { isKnown, rowAt } from "../../../lib/logs/signals.ts";
import type { Span } from "../chart/view.ts";
import {
  drawLine,
  type Path,
  plainly,
  type Point,
  Projection,
  type Rows,
  type Shading,
  strokeRows,
  thinned,
} from "./draw.ts";

export interface Scene {
  path: Path;
  /** Each row's place in the chart. */
  places: Column;
  shading: Shading;
  lines: readonly TimingLine[];
  /** Names beside the track, on the outside of its bend there. */
  labels: readonly { row: number; text: string; side: "left" | "right" }[];
}

export interface Drawn {
  projection: Projection;
  rows: number[];
}

const MARGIN_PX = { side: 30, top: 34, bottom: 30 };
const CONTEXT_COLOR = "#2b323d";
/** The track is shown in grey for at least this many rows before and after, and one span. */
const LEAST_CONTEXT_ROWS = 2000;
const CONTEXT_POINTS = 1000;
const MOST_LABELS = 30;
const LABEL = { awayPx: 17, radiusPx: 9, font: '700 12px "Barlow Semi Condensed", sans-serif' };

function drawLabels(
  pen: CanvasRenderingContext2D,
  projection: Projection,
  labels: Scene["labels"],
  [start, end]: Rows,
): void {
  const shown = labels.filter(({ row }) => row >= start && row < end);
  if (shown.length > MOST_LABELS) return;
  pen.font = LABEL.font;
  pen.textAlign = "center";
  for (const { row, text, side } of shown) {
    const [[x, y], before, after] = [0, -2, 2].map((
      step,
    ) => [projection.xAt(row + step), projection.yAt(row + step)]);
    const headingRad = Math.atan2(after[1] - before[1], after[0] - before[0]);
    const outwardRad = headingRad + (side === "left" ? Math.PI / 2 : -Math.PI / 2);
    const centre: Point = [
      x + LABEL.awayPx * Math.cos(outwardRad),
      y + LABEL.awayPx * Math.sin(outwardRad),
    ];
    pen.fillStyle = "#2b323de6";
    pen.beginPath();
    pen.arc(...centre, LABEL.radiusPx, 0, 2 * Math.PI);
    pen.fill();
    pen.fillStyle = "#f3f5f8";
    pen.fillText(text, centre[0], centre[1] + 4);
  }
}

/** Undefined if no row in the span has a position. */
export function drawScene(
  pen: CanvasRenderingContext2D,
  [width, height]: Point,
  { path, places, shading, lines, labels }: Scene,
  { fromMs, toMs }: Span,
): Drawn | undefined {
  pen.clearRect(0, 0, width, height);
  const start = Math.max(rowAt(places, fromMs) - 1, 0);
  const end = Math.min(rowAt(places, toMs) + 1, places.length);
  const rows = thinned([start, end]);
  if (!rows.some((row) => isKnown(path.latitudeDeg[row]))) return undefined;

  const { side, top, bottom } = MARGIN_PX;
  const box = { left: side, top, width: width - 2 * side, height: height - top - bottom };
  const projection = new Projection(path, rows, box);
  const widthPx = Math.min(width, height) < 400 ? 4.5 : 6;
  const reach = Math.max(LEAST_CONTEXT_ROWS, end - start);
  const before: Rows = [Math.max(start - reach, 0), start + 1];
  const after: Rows = [end - 1, Math.min(end + reach, places.length)];
  for (const context of [before, after]) {
    strokeRows(pen, projection, thinned(context, CONTEXT_POINTS), plainly(CONTEXT_COLOR), 2);
  }
  strokeRows(pen, projection, rows, shading, widthPx);
  for (const { centre, bearingDeg } of lines) drawLine(pen, projection.of(centre), bearingDeg);
  drawLabels(pen, projection, labels, [start, end]);
  return { projection, rows };
}

/** The drawn row that is nearest to a point, if any is within reach. */
export function rowNear(
  { projection, rows }: Drawn,
  [x, y]: Point,
  reachPx: number,
): number | undefined {
  let nearest: number | undefined;
  for (const row of rows) {
    const distancePx = Math.hypot(projection.xAt(row) - x, projection.yAt(row) - y);
    if (!(distancePx < reachPx)) continue;
    reachPx = distancePx;
    nearest = row;
  }
  return nearest;
}
