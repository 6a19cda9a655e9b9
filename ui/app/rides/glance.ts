/** Boils a log down to what a list shows of it. */

import { type Log, type Motion, motionOf, type Track } from "../../../lib/logs/log.ts";
import { hasPositions } from "../../../lib/logs/track/track.ts";
import type { Glance } from "../stored/ride.ts";

const SLICES = 24;
const ROUTE_POINTS = 600;
/** A step this many times the usual one is a gap, unless it is too short to matter. */
const GAP_STEPS = 4;
const SHORTEST_GAP_MS = 200;
const STEPS_SAMPLED = 1000;

/** The deepest lean in each of `count` equal slices of the rows. */
export function deepestLeans({ rollDeg }: Motion, count: number): number[] {
  const deepest = Array.from({ length: Math.min(count, rollDeg.length) }, () => 0);
  for (let row = 0; row < rollDeg.length; row++) {
    const slice = Math.floor(row * deepest.length / rollDeg.length);
    if (Math.abs(rollDeg[row]) > Math.abs(deepest[slice])) deepest[slice] = rollDeg[row];
  }
  return deepest;
}

function gapsOf({ timeMs }: Motion): Pick<Glance, "gapCount" | "gapsMs"> {
  const steps = timeMs.slice(1, STEPS_SAMPLED).map((time, row) => time - timeMs[row]).sort();
  const usualMs = steps[steps.length >> 1];
  const longestMs = Math.max(GAP_STEPS * usualMs, SHORTEST_GAP_MS);
  const gaps = { gapCount: 0, gapsMs: 0 };
  for (let row = 1; row < timeMs.length; row++) {
    const stepMs = timeMs[row] - timeMs[row - 1];
    if (stepMs <= longestMs) continue;
    gaps.gapCount++;
    gaps.gapsMs += stepMs - usualMs;
  }
  return gaps;
}

function routeOf({ latitudeDeg, longitudeDeg }: Track): Glance["route"] {
  const stride = Math.ceil(latitudeDeg.length / ROUTE_POINTS);
  const rows = Array.from({ length: ROUTE_POINTS }, (_, point) => point * stride)
    .filter((row) => Number.isFinite(latitudeDeg[row] + longitudeDeg[row]));
  if (rows.length < 2) return undefined;
  const narrowing = Math.cos(latitudeDeg[rows[0]] * Math.PI / 180);
  const axes = [
    rows.map((row) => longitudeDeg[row] * narrowing),
    rows.map((row) => -latitudeDeg[row]),
  ];
  const span = Math.max(...axes.map((axis) => Math.max(...axis) - Math.min(...axis)));
  if (span === 0) return undefined;
  const [xs, ys] = axes.map((axis) => {
    const middle = (Math.max(...axis) + Math.min(...axis)) / 2;
    return axis.map((value) => Math.round(50 + 100 * (value - middle) / span));
  });
  return xs.map((x, point) => [x, ys[point]]);
}

/** Not for a lap file. */
export function glanceAt(log: Log): Glance {
  const motion = motionOf(log);
  return {
    leanDeg: deepestLeans(motion, SLICES).map(Math.round),
    route: hasPositions(log.track) ? routeOf(log.track) : undefined,
    ...gapsOf(motion),
  };
}
