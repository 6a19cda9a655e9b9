/** Metres on the ground, for places near enough that the ground between them is flat. */

import { RAD_PER_DEG } from "../../rides/vector.ts";
import type { Column, Position, Track } from "../log.ts";
import { valueAt } from "../signals.ts";

/** WGS 84. */
const EQUATOR_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669438;

export type Offset = [eastM: number, northM: number];

/** From -180 up to 180. */
export function wrapDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor(angleDeg / 360 + 0.5);
}

/** The length of a degree of longitude, and of latitude. */
export function metresPerDeg(latitudeDeg: number): Offset {
  const latitudeRad = latitudeDeg * RAD_PER_DEG;
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitudeRad) ** 2;
  const aroundM = RAD_PER_DEG * EQUATOR_RADIUS_M / Math.sqrt(squeeze);
  return [aroundM * Math.cos(latitudeRad), aroundM * (1 - ECCENTRICITY_SQUARED) / squeeze];
}

export function offsetOf(from: Position, to: Position): Offset {
  const [eastM, northM] = metresPerDeg(from.latitudeDeg);
  return [
    eastM * wrapDeg(to.longitudeDeg - from.longitudeDeg),
    northM * (to.latitudeDeg - from.latitudeDeg),
  ];
}

export function moved(from: Position, [eastM, northM]: Offset): Position {
  const scale = metresPerDeg(from.latitudeDeg);
  return {
    latitudeDeg: from.latitudeDeg + northM / scale[1],
    longitudeDeg: wrapDeg(from.longitudeDeg + eastM / scale[0]),
  };
}

export function toward(bearingDeg: number, distanceM: number): Offset {
  const bearingRad = bearingDeg * RAD_PER_DEG;
  return [distanceM * Math.sin(bearingRad), distanceM * Math.cos(bearingRad)];
}

export function metresBetween(one: Position, other: Position): number {
  return Math.hypot(...offsetOf(one, other));
}

/** Clockwise from north, from 0 up to 360. */
export function bearingOf(from: Position, to: Position): number {
  return (Math.atan2(...offsetOf(from, to)) / RAD_PER_DEG + 360) % 360;
}

export function positionAt(
  { latitudeDeg, longitudeDeg }: Pick<Track, "latitudeDeg" | "longitudeDeg">,
  row: number,
): Position {
  return { latitudeDeg: latitudeDeg[row], longitudeDeg: longitudeDeg[row] };
}

export function positionAtTime(timeMs: Column, track: Track, atMs: number): Position {
  return {
    latitudeDeg: valueAt(timeMs, track.latitudeDeg, atMs),
    longitudeDeg: valueAt(timeMs, track.longitudeDeg, atMs),
  };
}
