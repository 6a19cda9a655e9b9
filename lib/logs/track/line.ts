/** Start lines, and the moments at which a track crosses them. */

import type { Column, Position, TimingLine, Track } from "../log.ts";
import { between, isKnown, LONGEST_FIX_STEP_MS, rowAt, valueAt } from "../signals.ts";
import {
  bearingOf,
  metresBetween,
  metresPerDeg,
  moved,
  type Offset,
  offsetOf,
  positionAt,
  positionAtTime,
  toward,
  wrapDeg,
} from "./earth.ts";

/** A crossing within this of a line's ends is on it. */
const MARGIN_M = 2;
/** The same from a line's centre, where its ends are not known. */
const BARE_HALF_WIDTH_M = 8;
/** A fix drifts, most of all a phone's. This much further out, a crossing may still count. */
const DRIFT_M = 27;
/** It does if the path at these distances before and after has the shape of a sure crossing's. */
const SHAPE_PLACES_M = [-80, -40, 40, 80];
const SHAPE_TOLERANCE_M = 15;
/** Past a line's end and below this share of the speed on it, the bike is in the pit lane. */
const PIT_LANE_PACE = 0.7;
/** Less between two crossings is a bike that stands on the line. */
const SHORTEST_LAP_M = 50;
/** The direction of travel is taken over this much either side. */
const BEARING_REACH_M = 5;
const WALKING_PACE_MPS = 2;

export function lineBetween(one: Position, other: Position): TimingLine {
  const [eastM, northM] = offsetOf(one, other);
  return {
    centre: moved(one, [eastM / 2, northM / 2]),
    bearingDeg: (bearingOf(one, other) + 90) % 360,
    widthM: Math.hypot(eastM, northM),
  };
}

function positionAfter(track: Track, distanceM: number): Position {
  return {
    latitudeDeg: valueAt(track.distanceM, track.latitudeDeg, distanceM),
    longitudeDeg: valueAt(track.distanceM, track.longitudeDeg, distanceM),
  };
}

/** The line square to the track at a row. Undefined where the position there is not known. */
export function lineAt(track: Track, row: number): TimingLine | undefined {
  const centre = positionAt(track, row);
  const [before, after] = [-BEARING_REACH_M, BEARING_REACH_M].map((reachM) => {
    const position = positionAfter(track, track.distanceM[row] + reachM);
    return isKnown(position.latitudeDeg) ? position : centre;
  });
  return isKnown(centre.latitudeDeg) ? { centre, bearingDeg: bearingOf(before, after) } : undefined;
}

/** The line through a point, square to the track where it passes nearest. */
export function lineThrough(track: Track, centre: Position): TimingLine | undefined {
  let nearest = { row: -1, distanceM: Infinity };
  track.speedMps.forEach((speedMps, row) => {
    if (!(speedMps > WALKING_PACE_MPS)) return;
    const distanceM = metresBetween(centre, positionAt(track, row));
    if (distanceM < nearest.distanceM) nearest = { row, distanceM };
  });
  const square = nearest.row < 0 ? undefined : lineAt(track, nearest.row);
  return square && { centre, bearingDeg: square.bearingDeg };
}

/** Gives how far a position lies from `centre` along a bearing. It is quick enough for every row. */
function rulerFrom(
  centre: Position,
  bearingDeg: number,
): (latitudeDeg: number, longitudeDeg: number) => number {
  const [eastM, northM] = metresPerDeg(centre.latitudeDeg);
  const [east, north] = toward(bearingDeg, 1);
  return (latitudeDeg, longitudeDeg) =>
    eastM * wrapDeg(longitudeDeg - centre.longitudeDeg) * east +
    northM * (latitudeDeg - centre.latitudeDeg) * north;
}

/** Negative before the line. */
export function metresPast({ centre, bearingDeg }: TimingLine, position: Position): number {
  return rulerFrom(centre, bearingDeg)(position.latitudeDeg, position.longitudeDeg);
}

interface Crossing {
  timeMs: number;
  distanceM: number;
  speedMps: number;
  /** Beyond the line's nearer end, and so negative on the line. */
  wideM: number;
  isForward: boolean;
}

function crossingsNear(timeMs: Column, track: Track, line: TimingLine): Crossing[] {
  const halfWidthM = line.widthM === undefined ? BARE_HALF_WIDTH_M : line.widthM / 2 + MARGIN_M;
  const crossings: Crossing[] = [];
  const { latitudeDeg, longitudeDeg } = track;
  const [past, aside] = [0, 90].map((turnDeg) => rulerFrom(line.centre, line.bearingDeg + turnDeg));
  let beforeM = NaN;
  for (let row = 0; row < timeMs.length; row++) {
    const nowM = past(latitudeDeg[row], longitudeDeg[row]);
    const isForward = beforeM < 0 && nowM >= 0;
    const isBackward = beforeM >= 0 && nowM < 0;
    if ((isForward || isBackward) && timeMs[row] - timeMs[row - 1] <= LONGEST_FIX_STEP_MS) {
      const share = beforeM / (beforeM - nowM);
      const at = (column: Column): number => between(column[row - 1], column[row], share);
      const wideM = Math.abs(aside(at(latitudeDeg), at(longitudeDeg))) - halfWidthM;
      const [distanceM, speedMps] = [at(track.distanceM), at(track.speedMps)];
      crossings.push({ timeMs: at(timeMs), distanceM, speedMps, wideM, isForward });
    }
    beforeM = nowM;
  }
  return crossings.filter(({ wideM }) => wideM <= DRIFT_M);
}

/** Whether two crossings are on one stretch of road, and not on two that run side by side. */
function hasShapeOf(track: Track, one: Crossing, other: Crossing): boolean {
  const lengthM = track.distanceM[track.distanceM.length - 1];
  const leg = ({ distanceM }: Crossing, placeM: number): Offset =>
    distanceM + placeM < 0 || distanceM + placeM > lengthM
      ? [NaN, NaN]
      : offsetOf(positionAfter(track, distanceM), positionAfter(track, distanceM + placeM));
  return !SHAPE_PLACES_M.some((placeM) => {
    const [first, second] = [leg(one, placeM), leg(other, placeM)];
    return Math.hypot(first[0] - second[0], first[1] - second[1]) > SHAPE_TOLERANCE_M;
  });
}

function quickest(crossings: Crossing[]): Crossing {
  return crossings.reduce((best, one) => one.speedMps > best.speedMps ? one : best);
}

/** The crossings on the line itself, in the way that most of them go. */
function sureOf(near: Crossing[], line: TimingLine): Crossing[] {
  const moving = near.filter(({ speedMps }) => !(speedMps < WALKING_PACE_MPS));
  const nearestM = moving.reduce((least, { wideM }) => Math.min(least, wideM), Infinity);
  // With no ends to go by, the nearest pass shows where the road is.
  const limitM = line.widthM === undefined ? Math.max(nearestM, 0) : 0;
  const sure = moving.filter(({ wideM }) => wideM <= limitM);
  if (sure.length === 0) return [];
  const lead = sure.reduce((sum, { isForward }) => sum + (isForward ? 1 : -1), 0);
  const way = lead === 0 ? quickest(sure).isForward : lead > 0;
  return sure.filter(({ isForward }) => isForward === way);
}

/** The times at which the track crosses the line in the direction of the circuit. */
export function crossingTimesMs(timeMs: Column, track: Track, line: TimingLine): number[] {
  const near = crossingsNear(timeMs, track, line);
  const sure = sureOf(near, line);
  if (sure.length === 0) return [];
  const model = quickest(sure);
  const counts = (crossing: Crossing): boolean => {
    if (crossing.isForward !== model.isForward) return false;
    if (crossing.wideM <= Math.max(model.wideM, 0)) return true;
    const isSlow = crossing.speedMps < PIT_LANE_PACE * model.speedMps;
    return !(isSlow && line.widthM !== undefined) && hasShapeOf(track, crossing, model);
  };
  const counted: Crossing[] = [];
  for (const crossing of near.filter(counts)) {
    const lastM = counted.at(-1)?.distanceM ?? -Infinity;
    if (crossing.distanceM - lastM >= SHORTEST_LAP_M) counted.push(crossing);
  }
  return counted.map((crossing) => crossing.timeMs);
}

/** The line square to the track at a time. */
export function lineAtTime(timeMs: Column, track: Track, atMs: number): TimingLine | undefined {
  const square = lineAt(track, Math.min(rowAt(timeMs, atMs), timeMs.length - 1));
  const centre = positionAtTime(timeMs, track, atMs);
  return square && (isKnown(centre.latitudeDeg) ? { ...square, centre } : square);
}
