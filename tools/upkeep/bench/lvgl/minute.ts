/** What both sides are given to show. */

import type { Reading } from "../../../../boards/sim/machine.ts";
import { launchMachine } from "../../../simulator/launch.ts";
import { boot, closeSound, fullVariant, nextFrame, quickestEngine, roadRide } from "../rig.ts";

const MINUTE_MS = 60_000;
const FRAMES = 3600;
/** In the recorded ride, this minute has LVGL send about as many pixels as the ride's mean. */
const START_MS = 5 * MINUTE_MS;

export interface Minute {
  name: string;
  /** A minute's, after one that brings the screen up. */
  frames: Reading[];
}

/** The estimator's readings in a minute of the road ride, with the records set by then. */
export async function roadMinute(): Promise<Minute> {
  const [assembly, ride] = await Promise.all([fullVariant(), roadRide()]);
  const machine = await launchMachine(quickestEngine());
  boot(machine, assembly);
  machine.ride(ride.samples);
  const startMs = Math.min(START_MS, ride.durationMs - MINUTE_MS);
  machine.advance(startMs);
  const frames = Array.from({ length: 1 + FRAMES }, () => {
    nextFrame(machine);
    return machine.status().reading;
  });
  closeSound(machine);
  return { name: `${ride.name} from ${Math.round(startMs / 1000)} s`, frames };
}
