import type { Screen } from "leanometer";
import { drawFacts } from "../facts.ts";
import type { Row } from "./tree.ts";

const MOST_DOTS = 12;
const DOT_PITCH_PX = 20;
const LEFT_CHEVRON = Float32Array.of(-194, -24, -214, 0, -194, 24);
const RIGHT_CHEVRON = Float32Array.of(194, -24, 214, 0, 194, 24);

function drawButton(screen: Screen, { label, value, detail }: Row): void {
  screen.box({
    width: 336,
    height: 160,
    radius: 48,
    color: "menuStart",
    gradientTo: "menuEnd",
  });
  screen.text(label, { y: value ? -26 : 0, size: value ? 48 : 60, maxWidth: 304 });
  if (value) screen.text(value, { y: 34, size: 44, weight: "medium", maxWidth: 280 });
  if (detail) screen.text(detail, { y: 120, size: 28, weight: "medium", maxWidth: 350 });
}

function drawPosition(screen: Screen, index: number, count: number): void {
  const y = 178;
  if (count > MOST_DOTS) {
    screen.text(`${index + 1} / ${count}`, { y, size: 24, color: "muted" });
    return;
  }
  // One style is moved along, as making one for each dot would cost more than drawing it.
  const dot = { x: DOT_PITCH_PX / 2 * (1 - count), y, radius: 4, color: "muted" as const };
  for (let i = 0; i < count; i++) {
    screen.circle(i === index ? { x: dot.x, y, radius: 7, color: "text" } : dot);
    dot.x += DOT_PITCH_PX;
  }
}

/** One row at a time, large enough for a glove. */
export function drawMenu(screen: Screen, title: string, rows: readonly Row[], index: number): void {
  const row = rows[index];
  if (row.lines) {
    screen.text(row.label, { y: -152, size: 44, color: "menuEnd", maxWidth: 280 });
    drawFacts(screen, row.lines.slice(0, 5), 6);
  } else {
    screen.text(title, { y: -140, size: 38, color: "muted", maxWidth: 300 });
    drawButton(screen, row);
  }
  screen.line(LEFT_CHEVRON, { width: 8, color: "muted" });
  screen.line(RIGHT_CHEVRON, { width: 8, color: "muted" });
  drawPosition(screen, index, rows.length);
}
