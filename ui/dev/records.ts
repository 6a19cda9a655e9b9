/** Records for readings that come from a slider or a log, and so from no estimator. */

import type { Reading } from "../../boards/sim/machine.ts";

export type Attitude = Pick<Reading, "rollDeg" | "pitchDeg" | "gForward">;

export const AT_REST: Reading = {
  rollDeg: 0,
  pitchDeg: 0,
  gForward: 0,
  quality: "good",
  max: { leanLeftDeg: 0, leanRightDeg: 0, wheelieDeg: 0, stoppieDeg: 0, accelG: 0, brakeG: 0 },
};

/** The reading after a change, with its records raised to match. */
export function moved(before: Reading, change: Partial<Reading>): Reading {
  const { rollDeg, pitchDeg, gForward, quality, max } = { ...before, ...change };
  const raised = {
    leanLeftDeg: Math.max(max.leanLeftDeg, -rollDeg),
    leanRightDeg: Math.max(max.leanRightDeg, rollDeg),
    wheelieDeg: Math.max(max.wheelieDeg, -pitchDeg),
    stoppieDeg: Math.max(max.stoppieDeg, pitchDeg),
    accelG: Math.max(max.accelG, gForward),
    brakeG: Math.max(max.brakeG, -gForward),
  };
  return { rollDeg, pitchDeg, gForward, quality, max: raised };
}
