/** What the built-in display modes share, so that they read as one instrument. */

import type { Color, Screen } from "leanometer";

/** A direction, as its letter and colour. */
export interface Side {
  letter: string;
  color: Color;
}

export const LEFT: Side = { letter: "L", color: "leanLeft" };
export const RIGHT: Side = { letter: "R", color: "leanRight" };
export const WHEELIE: Side = { letter: "W", color: "wheelie" };
export const STOPPIE: Side = { letter: "S", color: "stoppie" };

/** Undefined while the angle reads 0.0. */
export function sideOf(angleDeg: number, negative: Side, positive: Side): Side | undefined {
  if (Math.abs(angleDeg) < 0.05) return undefined;
  return angleDeg < 0 ? negative : positive;
}

export function drawCaption(screen: Screen, text: string, y: number, x = 0): void {
  screen.text(text, { x, y, size: 24, spacing: 3, color: "muted" });
}

export function drawSide(
  screen: Screen,
  side: Side | undefined,
  x: number,
  y: number,
  size: number,
): void {
  if (side) screen.text(side.letter, { x, y, size, color: side.color });
}

/** A record, with the letter of its side above it. */
export function drawRecord(
  screen: Screen,
  side: Side,
  valueDeg: number,
  x: number,
  y: number,
): void {
  screen.text(`MAX ${side.letter}`, { x, y: y - 34, size: 22, spacing: 1.5, color: side.color });
  screen.number(valueDeg, { x, y, size: 48, maxWidth: 100 });
}

export const LEAN_RANGE = { title: "Lean range", default: 60, choices: [45, 60, 75] } as const;
export const PITCH_RANGE = { title: "Pitch range", default: 30, choices: [30, 60, 90] } as const;
