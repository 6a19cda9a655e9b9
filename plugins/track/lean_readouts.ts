/** The parts of the stopwatch's screen that show the lean. Their styles are made once. */

import { fixedStyle, type Screen } from "leanometer";
import { LEFT, RIGHT, type Side, type SidePlace, SMALLEST_SHOWN_DEG } from "../readouts.ts";

/** Draws one angle, always in the same place. */
type Readout = (screen: Screen, angleDeg: number) => void;

export function leanSide({ x, y, size }: SidePlace): Readout {
  const left = fixedStyle({ x: x[0], y, size, color: LEFT.color });
  const right = fixedStyle({ x: x[1], y, size, color: RIGHT.color });
  return (screen, rollDeg) => {
    if (rollDeg <= -SMALLEST_SHOWN_DEG) screen.text(LEFT.letter, left);
    else if (rollDeg >= SMALLEST_SHOWN_DEG) screen.text(RIGHT.letter, right);
  };
}

/** The lap's furthest lean to one side, which is -1 or 1 as a `direction`. */
export function peak({ letter, color }: Side, direction: number): Readout {
  const y = 146;
  const label = fixedStyle({ x: 112 * direction, y, size: 32, color });
  const digits = fixedStyle({ x: 52 * direction, y, size: 42, maxWidth: 76 });
  return (screen, peakDeg) => {
    screen.text(letter, label);
    screen.number(peakDeg, digits);
  };
}
