/** What speed and turn alone say of a ride. */

import { GRAVITY_MPS2, RAD_PER_DEG } from "../../rides/vector.ts";
import type { Column } from "../log.ts";
import { filled, isKnown, median, slopeOf, smoothed } from "../signals.ts";
import { wrapDeg } from "../track/earth.ts";
import { headingAlong } from "../track/track.ts";
import type { Capture } from "./capture.ts";
import type { Route } from "./route.ts";

/** A change is taken over this much either side, or one fix, and then smoothed over this much. */
const REACH_MS = 300;
/** Slower than this, a heading wanders. */
const STEERING_MPS = 2.5;
/** A receiver's heading is used if it usually lies this near to that of its positions. */
const AGREEMENT_DEG = 10;
/** No tyre gives more: it is a fault in the fix. */
const MOST_G = 2.2;

/** Each is 0 where it is not known. */
export interface Turning {
  forwardG: Column;
  rightwardG: Column;
  /** At which a bike on thin tyres balances that turn. */
  leanDeg: Column;
}

/** Without the leaps at north, so that it can be interpolated. */
function unwrapped(headingDeg: Column): Column {
  let lastDeg = 0;
  return headingDeg.map((deg) => isKnown(deg) ? lastDeg += wrapDeg(deg - lastDeg) : NaN);
}

/** The receiver's own heading comes from the Doppler shift, and is the steadier. */
function headingOf({ timeMs, channels }: Capture, { track, stepMs }: Route): Column {
  const whileMoving = (deg: number, row: number): number =>
    track.speedMps[row] > STEERING_MPS ? deg : NaN;
  const byPosition = headingAlong(timeMs, track, stepMs).map(whileMoving);
  const { heading, latitude, longitude, isFresh } = channels;
  const isRepeat = (row: number): boolean =>
    isFresh?.[row] === 0 ||
    (latitude![row] === latitude![row - 1] && longitude![row] === longitude![row - 1]);
  const given = heading?.map((deg, row) => isRepeat(row) ? NaN : whileMoving(deg, row));
  const errorsDeg = given?.map((deg, row) => Math.abs(wrapDeg(deg - byPosition[row])));
  const isSound = errorsDeg && median(errorsDeg.filter(isKnown)) < AGREEMENT_DEG;
  return isSound ? filled(timeMs, unwrapped(given!)) : unwrapped(byPosition);
}

export function turningOf(capture: Capture, route: Route): Turning {
  const { timeMs } = capture;
  const { speedMps } = route.track;
  const reachMs = Math.max(REACH_MS, route.stepMs);
  const inG = (accelMps2: Column): Column => {
    const credible = accelMps2.map((mps2) => mps2 / GRAVITY_MPS2)
      .map((g) => Math.abs(g) <= MOST_G ? g : NaN);
    // At 1 Hz the slope already spans two seconds, and more would flatten the corners.
    const isSparse = timeMs.at(-1)! / timeMs.length > REACH_MS;
    const known = filled(timeMs, credible);
    return (isSparse ? known : smoothed(timeMs, known, REACH_MS)).map((g) => g || 0);
  };
  const turnDps = slopeOf(timeMs, headingOf(capture, route), reachMs);
  const rightwardG = inG(turnDps.map((dps, row) => dps * RAD_PER_DEG * speedMps[row]));
  return {
    forwardG: inG(slopeOf(timeMs, speedMps, reachMs)),
    rightwardG,
    leanDeg: rightwardG.map((g) => Math.atan(g) / RAD_PER_DEG),
  };
}
