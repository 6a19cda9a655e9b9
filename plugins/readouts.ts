/** What the built-in display modes share, so that they read as one instrument. */

import { type Color, fixedStyle, type NumberStyle, type Screen } from "leanometer";

/** A direction, as its letter and colour. */
export interface Side {
  letter: string;
  color: Color;
}

export const LEFT: Side = { letter: "L", color: "leanLeft" };
export const RIGHT: Side = { letter: "R", color: "leanRight" };
export const WHEELIE: Side = { letter: "W", color: "wheelie" };
export const STOPPIE: Side = { letter: "S", color: "stoppie" };

/** Draws one value, always in the same place. */
export type Readout = (screen: Screen, value: number) => void;

const SMALLEST_SHOWN_DEG = 0.05;

export function captionStyle(y: number): NumberStyle {
  return fixedStyle({ y, size: 24, spacing: 3, color: "muted" });
}

/** The letter of an angle's side, at the first `x` if it is negative. None while it reads 0.0. */
export function sideLetter(
  [negative, positive]: readonly [Side, Side],
  { x, y, size }: { x: readonly [number, number]; y: number; size: number },
): Readout {
  const negativeStyle = fixedStyle({ x: x[0], y, size, color: negative.color });
  const positiveStyle = fixedStyle({ x: x[1], y, size, color: positive.color });
  return (screen, angleDeg) => {
    if (angleDeg <= -SMALLEST_SHOWN_DEG) screen.text(negative.letter, negativeStyle);
    else if (angleDeg >= SMALLEST_SHOWN_DEG) screen.text(positive.letter, positiveStyle);
  };
}

export function labelled(
  label: string,
  labelStyle: NumberStyle,
  numberStyle: NumberStyle,
): Readout {
  const [words, digits] = [fixedStyle(labelStyle), fixedStyle(numberStyle)];
  return (screen, value) => {
    screen.text(label, words);
    screen.number(value, digits);
  };
}

/** A record, with the letter of its side above it. */
export function record({ letter, color }: Side, x: number, y: number): Readout {
  const label = { x, y: y - 34, size: 22, spacing: 1.5, color };
  return labelled(`MAX ${letter}`, label, { x, y, size: 48, maxWidth: 100 });
}

export const LEAN_RANGE = { title: "Lean range", default: 60, choices: [45, 60, 75] } as const;
export const PITCH_RANGE = { title: "Pitch range", default: 30, choices: [30, 60, 90] } as const;
