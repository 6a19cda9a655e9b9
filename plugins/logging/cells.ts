import type { Lap } from "../events.ts";

export type Angles = Pick<Lap, "leanLeftDeg" | "leanRightDeg" | "wheelieDeg" | "stoppieDeg">;

export const ANGLE_COLUMNS = ["max_lean_left", "max_lean_right", "max_wheelie", "max_stoppie"];

function degrees(value: number): string {
  const text = value.toFixed(1);
  return text === "-0.0" ? "0.0" : text;
}

/** A wheelie is written as a pitch, and so is negative. */
export function angleCells(angles: Angles): string[] {
  return [
    degrees(angles.leanLeftDeg),
    degrees(angles.leanRightDeg),
    degrees(-angles.wheelieDeg),
    degrees(angles.stoppieDeg),
  ];
}
