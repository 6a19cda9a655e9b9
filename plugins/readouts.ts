/** What the built-in display modes share, so that they read as one instrument. */

import type { Color, LiveNumber, LiveScreen } from "leanometer";

/** A direction, as its letter and colour. */
export interface Side {
  letter: string;
  color: Color;
}

export const LEFT: Side = { letter: "L", color: "leanLeft" };
export const RIGHT: Side = { letter: "R", color: "leanRight" };
export const WHEELIE: Side = { letter: "W", color: "wheelie" };
export const STOPPIE: Side = { letter: "S", color: "stoppie" };

/** A smaller angle reads 0.0, and has no side. */
export const SMALLEST_SHOWN_DEG = 0.05;

/** Where the letter of a side goes: at the first `x` for a negative angle. */
export interface SidePlace {
  x: readonly [number, number];
  y: number;
  size: number;
}

export function caption(screen: LiveScreen, text: string, y: number): void {
  screen.text(text, { y, size: 24, spacing: 3, color: "muted" });
}

/** The letter of an angle's side, while the angle is large enough to show. */
export function sideLetter(
  screen: LiveScreen,
  angleDeg: LiveNumber,
  sides: readonly [negative: Side, positive: Side],
  { x, y, size }: SidePlace,
  atLeast = SMALLEST_SHOWN_DEG,
): void {
  [angleDeg.times(-1), angleDeg].forEach((towardsDeg, index) => {
    const { letter, color } = sides[index];
    screen.when(
      towardsDeg,
      { atLeast },
      () => screen.text(letter, { x: x[index], y, size, color }),
    );
  });
}

/** A record at the foot of the screen, with the letter of its side above it. */
export function record(screen: LiveScreen, valueDeg: LiveNumber, side: Side, x: number): void {
  screen.text(`MAX ${side.letter}`, { x, y: 126, size: 22, spacing: 1.5, color: side.color });
  screen.number(valueDeg, { x, y: 160, size: 48, maxWidth: 100 });
}

export const LEAN_RANGE = { title: "Lean range", default: 60, choices: [45, 60, 75] } as const;
export const PITCH_RANGE = { title: "Pitch range", default: 30, choices: [30, 60, 90] } as const;
