/** Where the time went, by lean angle, and how the two sides compare. */

import { type Corner, cornersOf, ridingRows } from "./corners.ts";
import type { Motion } from "./log.ts";

export const BAND_DEG = 5;

export interface Side {
  /** Entry n is the time from n to n + 1 bands of lean. Upright counts half for each side. */
  bandsMs: number[];
  corners: number;
  corneringMs: number;
  /** The mean over the corners of each one's deepest lean. */
  typicalLeanDeg: number;
}

export interface Balance {
  left: Side;
  right: Side;
}

function bandsOf({ timeMs, rollDeg }: Motion, riding: Uint8Array, sign: number): number[] {
  const bandsMs: number[] = [];
  for (let row = 0; row < timeMs.length; row++) {
    const leanDeg = sign * rollDeg[row];
    if (!riding[row] || leanDeg < 0) continue;
    const stepMs = timeMs[row + 1] - timeMs[row];
    const band = Math.floor(leanDeg / BAND_DEG);
    while (bandsMs.length <= band) bandsMs.push(0);
    bandsMs[band] += leanDeg === 0 ? stepMs / 2 : stepMs;
  }
  return bandsMs;
}

function sideOf(bandsMs: number[], corners: Corner[]): Side {
  const total = (measure: "timeMs" | "deepestDeg"): number =>
    corners.reduce((sum, corner) => sum + corner[measure], 0);
  return {
    bandsMs,
    corners: corners.length,
    corneringMs: total("timeMs"),
    typicalLeanDeg: total("deepestDeg") / (corners.length || 1),
  };
}

/** Each row counts until the next one. Gaps in the recording, and time at rest, count for nothing. */
export function balanceOf(
  motion: Motion,
  riding: Uint8Array = ridingRows(motion),
  corners: Corner[] = cornersOf(motion, riding),
): Balance {
  return {
    left: sideOf(bandsOf(motion, riding, -1), corners.filter(({ side }) => side === "left")),
    right: sideOf(bandsOf(motion, riding, 1), corners.filter(({ side }) => side === "right")),
  };
}
