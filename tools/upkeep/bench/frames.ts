/** What each screen costs in a frame, over the road ride, with the log on and a phone listening. */

import { sim } from "../../../boards/sim/board.ts";
import type { Machine, Reading } from "../../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../../runtime/contract.ts";
import { launchMachine } from "../../simulator/launch.ts";
import type { Assembly } from "../../pipeline/5_assemble/assemble.ts";
import { findJerryScript } from "../../toolchain/jerryscript.ts";
import { isInstalled } from "./programs.ts";
import type { Figure } from "./figure.ts";
import { countFrames, countRest, type FrameCost } from "./instructions.ts";
import {
  boot,
  closeSound,
  fullVariant,
  keepBusy,
  type Ride,
  roadRide,
  startStopwatch,
} from "./rig.ts";
import { mean, percentile } from "./statistics.ts";

const FRAMES_PER_S = 60;
const FRAME_MS = 1000 / FRAMES_PER_S;
/** Callgrind is slow, and so is comparing pictures: they see two seconds in every forty. */
const WINDOW_FRAMES = 120;
const WINDOW_PERIOD_MS = 40_000;
const REST_FRAMES = 1200;
const CORE_HZ = 240e6;

/** Brings a screen up on a board with nothing in it. */
type Prepare = (machine: Machine) => void;

interface Ridden {
  /** For every frame. */
  sentPixels: number[];
  /** What each window showed. */
  windows: Reading[][];
  /** Within the windows. */
  sentPerChanged: number;
}

function screensOf(assembly: Assembly): [name: string, prepare: Prepare][] {
  const showing = (open: Prepare): Prepare => (machine) => {
    boot(machine, assembly);
    keepBusy(machine);
    open(machine);
    machine.redraw({ whole: false });
  };
  const modes = assembly.plugins.filter(({ kind }) => kind === "mode").map(({ id }) =>
    [id, showing((machine) => machine.setting(DEVICE_OWNER, "mode", id))] as [string, Prepare]
  );
  return [...modes, ["track", showing(startStopwatch)]];
}

function countChanged(before: Uint16Array, after: Uint16Array): number {
  let count = 0;
  for (let i = 0; i < after.length; i++) if (before[i] !== after[i]) count++;
  return count;
}

/** Rides with the sensor and the estimator. */
function rideThrough(machine: Machine, ride: Ride): Ridden {
  const picture = (): Uint16Array => new Uint16Array(machine.pixels().buffer);
  const sentPixels: number[] = [];
  const windows: Reading[][] = [];
  let [sent, changed] = [0, 0];
  machine.ride(ride.samples);
  for (let left = Math.floor(ride.durationMs / WINDOW_PERIOD_MS); left > 0; left--) {
    sentPixels.push(...machine.advance(WINDOW_PERIOD_MS - WINDOW_FRAMES * FRAME_MS));
    const readings = [machine.status().reading];
    for (let before = picture(); readings.length <= WINDOW_FRAMES;) {
      const [pixels = 0] = machine.advance(FRAME_MS);
      const after = picture();
      sentPixels.push(pixels);
      sent += pixels;
      changed += countChanged(before, after);
      readings.push(machine.status().reading);
      before = after;
    }
    windows.push(readings);
  }
  sentPixels.push(...machine.advance(ride.durationMs % WINDOW_PERIOD_MS));
  closeSound(machine);
  return { sentPixels, windows, sentPerChanged: sent / changed };
}

/** Shows the windows again under callgrind, and ends each with a redraw of the whole screen. */
async function countWindows(
  prepare: Prepare,
  windows: Reading[][],
): Promise<{ frames: FrameCost[]; wholes: FrameCost[] }> {
  const kinds: ("jump" | "frame" | "whole")[] = [];
  const all = await countFrames((machine) => {
    prepare(machine);
    for (const readings of windows) {
      readings.forEach((reading, i) => {
        machine.show(reading);
        // A window's first frame jumps from the last window, which no rider's would.
        machine.advance(FRAME_MS).forEach(() => kinds.push(i === 0 ? "jump" : "frame"));
      });
      machine.redraw({ whole: true });
      kinds.push("whole");
    }
    closeSound(machine);
  });
  const costs = all.slice(-kinds.length);
  const those = (kind: string): FrameCost[] => costs.filter((_, i) => kinds[i] === kind);
  return { frames: those("frame"), wholes: those("whole") };
}

async function meanRest(prepare: Prepare, ride: Ride): Promise<number> {
  const counts = await countRest((machine) => {
    prepare(machine);
    machine.ride(ride.samples.slice(ride.samples.length / 2));
    machine.advance(REST_FRAMES * FRAME_MS);
    closeSound(machine);
  });
  return mean(counts.slice(-REST_FRAMES));
}

function pixelFigures({ sentPixels, sentPerChanged }: Ridden, note: string): Figure[] {
  const share = 100 * mean(sentPixels) / sim.screen.diameterPx ** 2;
  return [
    { name: "pixels sent, mean", value: share, budget: 15, unit: "%", decimals: 1, note },
    { name: "pixels sent, p99", value: percentile(sentPixels, 0.99), budget: 120_000, unit: "px" },
    {
      name: "pixels sent for each changed",
      value: sentPerChanged,
      budget: 3,
      unit: "x",
      decimals: 1,
    },
  ];
}

function whole(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

async function costFigures(prepare: Prepare, { windows }: Ridden, ride: Ride): Promise<Figure[]> {
  const { frames, wholes } = await countWindows(prepare, windows);
  const rest = await meanRest(prepare, ride);
  const script = frames.map((cost) => cost.script);
  const raster = frames.map((cost) => cost.raster);
  const wholeRaster = mean(wholes.map((cost) => cost.raster));
  const percent = { unit: "%", decimals: 1 };
  return [{
    name: "script, mean",
    value: mean(script),
    budget: 400_000,
    unit: "instr",
    note: `p99 ${whole(percentile(script, 0.99))}, worst ${whole(Math.max(...script))}`,
  }, {
    name: "raster, p99",
    value: percentile(raster, 0.99),
    budget: 1_200_000,
    unit: "instr",
    note: `mean ${whole(mean(raster))}, worst ${whole(Math.max(...raster))}`,
  }, {
    ...percent,
    name: "raster, of a whole redraw",
    value: 100 * mean(raster) / wholeRaster,
    budget: 100 / 8,
    note: `a whole one takes ${whole(wholeRaster)}`,
  }, {
    ...percent,
    name: "everything, of a 240 MHz core",
    value: 100 * FRAMES_PER_S * (mean(script) + mean(raster) + rest) / CORE_HZ,
    budget: 40,
    note: `estimator, logs and radio take ${whole(rest)} a frame`,
  }];
}

export async function frameFigures(): Promise<Figure[]> {
  const [assembly, ride] = await Promise.all([fullVariant(), roadRide()]);
  const engine = findJerryScript() === undefined ? "quickjs" : "jerryscript";
  const canCount = engine === "jerryscript" && isInstalled("valgrind");
  const skipped = { name: "instructions", unit: "instr", note: "needs JerryScript and valgrind" };
  const figures: Figure[] = [];
  for (const [screen, prepare] of screensOf(assembly)) {
    const machine = await launchMachine(engine);
    const note = `${ride.name} on ${machine.engineName()}`;
    prepare(machine);
    const ridden = rideThrough(machine, ride);
    const costs = canCount ? await costFigures(prepare, ridden, ride) : [skipped];
    const own = [...pixelFigures(ridden, note), ...costs];
    figures.push(...own.map((figure) => ({ ...figure, name: `${screen}: ${figure.name}` })));
  }
  return figures;
}
