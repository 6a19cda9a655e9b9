/** What each screen sends to the panel over the whole road ride, with the log on and a phone listening. */

import { sim } from "../../../boards/sim/board.ts";
import type { Machine } from "../../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../../runtime/contract.ts";
import { captureOf, type Moment } from "../../../tests/support/nmea.ts";
import { launchMachine } from "../../simulator/launch.ts";
import type { Assembly } from "../../pipeline/5_assemble/assemble.ts";
import { type Figure, spreadFigures } from "./figure.ts";
import {
  boot,
  closeSound,
  fullVariant,
  keepBusy,
  nextFrame,
  quickestEngine,
  type Ride,
  roadRide,
  startStopwatch,
} from "./rig.ts";

const SCREEN_PIXELS = sim.screen.diameterPx ** 2;
/** The panel's bus carries 167,000 pixels in the time of a frame. */
const PIXEL_BUDGETS = { mean: Math.round(0.15 * SCREEN_PIXELS), p99: 120_000, worst: 167_000 };
/** Comparing pictures is slow, so it is done in two seconds of every forty. */
const WINDOW_MS = 2000;
const WINDOW_FRAMES = 120;
const WINDOW_PERIOD_MS = 40_000;

/** Brings a screen up on a device that has started. */
type Open = (machine: Machine) => void;

interface Ridden {
  /** For every frame. */
  sentPixels: number[];
  /** Within the windows. */
  sentPerChanged: number;
}

function screensOf({ plugins }: Assembly): [name: string, open: Open][] {
  const modes = plugins.filter(({ kind }) => kind === "mode").map(({ id }): [string, Open] => [
    id,
    (machine) => machine.setting(DEVICE_OWNER, "mode", id),
  ]);
  return [...modes, ["track", startStopwatch]];
}

/** The rides have no fixes. This goes between 50 and 95 km/h, as from one bend to the next. */
function fixAt(timeS: number): Moment {
  const speedMps = 20 + 6 * Math.sin(timeS / 4);
  return { latitudeDeg: 47, longitudeDeg: 8, headingDeg: 0, truth: { speedMps } };
}

function countChanged(before: Uint16Array, after: Uint16Array): number {
  let count = 0;
  for (let i = 0; i < after.length; i++) if (before[i] !== after[i]) count++;
  return count;
}

function rideThrough(machine: Machine, ride: Ride): Ridden {
  const picture = (): Uint16Array => new Uint16Array(machine.pixels().buffer);
  const sentPixels: number[] = [];
  let [sent, changed] = [0, 0];
  machine.ride(ride.samples);
  for (let left = Math.floor(ride.durationMs / WINDOW_PERIOD_MS); left > 0; left--) {
    sentPixels.push(...machine.advance(WINDOW_PERIOD_MS - WINDOW_MS));
    for (let frame = 0, before = picture(); frame < WINDOW_FRAMES; frame++) {
      const pixels = nextFrame(machine);
      const after = picture();
      sentPixels.push(pixels);
      sent += pixels;
      changed += countChanged(before, after);
      before = after;
    }
  }
  sentPixels.push(...machine.advance(ride.durationMs % WINDOW_PERIOD_MS));
  return { sentPixels, sentPerChanged: sent / changed };
}

export async function frameFigures(): Promise<Figure[]> {
  const [assembly, ride] = await Promise.all([fullVariant(), roadRide()]);
  const figures: Figure[] = [];
  for (const [screen, open] of screensOf(assembly)) {
    const machine = await launchMachine(quickestEngine());
    const note = `${ride.name} on ${machine.engineName()}`;
    boot(machine, assembly);
    keepBusy(machine);
    open(machine);
    if (screen === "speed") machine.playNmea(captureOf(fixAt, ride.durationMs / 1000));
    machine.redraw({ whole: false });
    const { sentPixels, sentPerChanged } = rideThrough(machine, ride);
    closeSound(machine);
    figures.push(
      ...spreadFigures(
        { name: `${screen}: pixels sent`, unit: "px", note },
        sentPixels,
        PIXEL_BUDGETS,
      ),
      {
        name: `${screen}: sent for each changed`,
        value: sentPerChanged,
        budget: 3,
        unit: "x",
        decimals: 1,
      },
    );
  }
  return figures;
}
