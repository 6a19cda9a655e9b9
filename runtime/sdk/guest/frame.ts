import type { Frame } from "../frame.ts";

/** In the order of `lm_frame_values`. */
export type FrameValues = Parameters<typeof makeFrame>;

export const SMALLEST_SHOWN_DEG = 0.05;

export function makeFrame(
  timeMs: number,
  quality: Frame["quality"],
  rollDeg: number,
  pitchDeg: number,
  gForward: number,
  leanLeftDeg: number,
  leanRightDeg: number,
  wheelieDeg: number,
  stoppieDeg: number,
  accelG: number,
  brakeG: number,
): Frame {
  const leanDeg = Math.abs(rollDeg);
  const side = rollDeg > 0 ? "R" : "L";
  return {
    timeMs,
    quality,
    rollDeg,
    leanDeg,
    leanSide: leanDeg >= SMALLEST_SHOWN_DEG ? side : "",
    pitchDeg,
    gForward,
    max: { leanLeftDeg, leanRightDeg, wheelieDeg, stoppieDeg, accelG, brakeG },
  };
}
