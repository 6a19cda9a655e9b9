/** What each screen costs in a frame, over the road ride, with the log on and a phone listening. */

import { sim } from "../../boards/sim/board.ts";
import type { Machine, Reading } from "../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../runtime/contract.ts";
import { launchMachine } from "../simulator/launch.ts";
import type { Assembly } from "../stages/assemble.ts";
import { findJerryScript } from "../toolchain/jerryscript.ts";
import { isInstalled } from "./accuracy/native.ts";
import type { Figure } from "./figure.ts";
import { countFrames, type FrameCost } from "./instructions.ts";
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

const FRAME_MS = 1000 / 60;
/** Callgrind is slow, so it sees two seconds in every forty. */
const WINDOW_FRAMES = 120;
const WINDOW_PERIOD_FRAMES = 2400;

interface Screen {
  name: string;
  /** Brings it up on a device that has just booted. */
  open(machine: Machine): void;
}

function screensOf({ plugins }: Assembly): Screen[] {
  const modes = plugins.filter(({ kind }) => kind === "mode").map(({ id }): Screen => ({
    name: id,
    open: (machine) => machine.setting(DEVICE_OWNER, "mode", id),
  }));
  return [...modes, { name: "track", open: startStopwatch }];
}

/** Rides with the sensor and the estimator, and keeps what each frame showed and sent. */
function rideThrough(machine: Machine, ride: Ride): { readings: Reading[]; pixels: number[] } {
  const readings: Reading[] = [];
  const pixels: number[] = [];
  machine.redraw({ whole: false });
  machine.ride(ride.samples);
  while (pixels.length * FRAME_MS < ride.durationMs) {
    pixels.push(...machine.advance(FRAME_MS));
    readings.push(machine.status().reading);
  }
  closeSound(machine);
  return { readings, pixels };
}

/** Shows those readings again under callgrind, without the cost of estimating them. */
async function sampleCosts(
  prepare: (machine: Machine) => void,
  readings: Reading[],
): Promise<FrameCost[]> {
  const isCounted: boolean[] = [];
  const costs = await countFrames((machine) => {
    prepare(machine);
    readings.forEach((reading, frame) => {
      const position = frame % WINDOW_PERIOD_FRAMES;
      if (position > WINDOW_FRAMES) return;
      machine.show(reading);
      // A window's first frame jumps from the last window, which no rider's would.
      machine.advance(FRAME_MS).forEach(() => isCounted.push(position > 0));
    });
    closeSound(machine);
  });
  return costs.slice(-isCounted.length).filter((_, i) => isCounted[i]);
}

function pixelFigures(name: string, pixels: number[], note: string): Figure[] {
  const share = 100 * mean(pixels) / sim.screen.diameterPx ** 2;
  return [
    { name: `${name}: pixels sent, mean`, value: share, budget: 15, unit: "%", decimals: 1, note },
    {
      name: `${name}: pixels sent, p99`,
      value: percentile(pixels, 0.99),
      budget: 120_000,
      unit: "px",
    },
  ];
}

function costFigures(name: string, costs: FrameCost[] | undefined): Figure[] {
  const figure = (part: keyof FrameCost, budget: number): Figure => {
    const base = { name: `${name}: ${part}, p99`, budget, unit: "instr" };
    if (costs === undefined) return { ...base, note: "needs JerryScript and valgrind" };
    const counts = costs.map((cost) => cost[part]);
    const [average, worst] = [mean(counts), Math.max(...counts)].map((count) =>
      Math.round(count).toLocaleString("en-US")
    );
    const note = `mean ${average}, worst ${worst}; ${counts.length} frames`;
    return { ...base, value: percentile(counts, 0.99), note };
  };
  return [figure("script", 400_000), figure("raster", 1_200_000)];
}

export async function frameFigures(): Promise<Figure[]> {
  const [assembly, ride] = await Promise.all([fullVariant(), roadRide()]);
  const engine = findJerryScript() === undefined ? "quickjs" : "jerryscript";
  const canCount = engine === "jerryscript" && isInstalled("valgrind");
  const figures: Figure[] = [];
  for (const { name, open } of screensOf(assembly)) {
    const prepare = (machine: Machine): void => {
      boot(machine, assembly);
      keepBusy(machine);
      open(machine);
    };
    const machine = await launchMachine(engine);
    const note = `${ride.name} on ${machine.engineName()}`;
    prepare(machine);
    const { readings, pixels } = rideThrough(machine, ride);
    const costs = canCount ? await sampleCosts(prepare, readings) : undefined;
    figures.push(...pixelFigures(name, pixels, note), ...costFigures(name, costs));
  }
  return figures;
}
