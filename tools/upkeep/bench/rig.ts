/** What the runtime's benchmarks run: the full variant, on a road ride. */

import { existsSync } from "node:fs";
import { sim } from "../../../boards/sim/board.ts";
import { BOOT_MS, installBundle } from "../../../boards/sim/boot.ts";
import type { Control, Machine } from "../../../boards/sim/machine.ts";
import { projectPath } from "../../base/project.ts";
import type { RideSample } from "../../../lib/rides/mod.ts";
import { assemble, type Assembly } from "../../pipeline/5_assemble/assemble.ts";
import { findVariant } from "../../pipeline/1_locate/locate.ts";
import type { Engine } from "../../simulator/launch.ts";
import { demoRide, loadRide } from "../../testing.ts";
import { recordingPath } from "../recordings.ts";
import { findJerryScript } from "../../toolchain/jerryscript.ts";

const FIRST_LAP_MS = 3000;
/** Just under a frame, so that two never fall in one step. */
const FRAME_STEP_MS = 16.666;
const CENTER_PX = sim.screen.diameterPx / 2;

export interface Ride {
  name: string;
  samples: RideSample[];
  durationMs: number;
}

/** The recorded ride if it is at hand, or else a generated one. */
export async function roadRide(): Promise<Ride> {
  const path = recordingPath("rides", "road.csv");
  const isRecorded = existsSync(path);
  const samples = isRecorded ? await loadRide(path) : demoRide("road");
  const durationMs = 1000 * (samples.at(-1)!.timeS - samples[0].timeS);
  return { name: isRecorded ? "road.csv" : "generated road ride", samples, durationMs };
}

export function fullVariant(): Promise<Assembly> {
  return assemble({ board: sim, variantFile: findVariant("full", projectPath), pluginFiles: [] });
}

export function quickestEngine(): Engine {
  return findJerryScript() === undefined ? "quickjs" : "jerryscript";
}

/** Runs exactly one frame, and gives the pixels that it sent. */
export function nextFrame(machine: Machine): number {
  return machine.advance(FRAME_STEP_MS)[0] ?? machine.advance(FRAME_STEP_MS)[0];
}

export function boot(machine: Machine, { bundle }: Assembly): void {
  installBundle(machine, bundle);
  machine.restart();
  machine.advance(BOOT_MS);
}

/** Switches the log on, and connects a phone that listens to all that it may. */
export function keepBusy(machine: Machine): void {
  const { central } = machine;
  machine.setting("logging", "enabled", true);
  central.connect();
  for (const address of central.discover()) central.subscribe(address, () => {});
}

export function press(machine: Machine, control: Control): void {
  machine.contact(control, true, CENTER_PX, CENTER_PX);
  machine.contact(control, false, CENTER_PX, CENTER_PX);
}

/** By way of the menu. It ends a lap too, as the screen has more on it from then on. */
export function startStopwatch(machine: Machine): void {
  press(machine, "button2");
  while (!machine.texts().includes("Stopwatch")) press(machine, "button1");
  press(machine, "touch");
  press(machine, "touch");
  machine.advance(FIRST_LAP_MS);
  press(machine, "touch");
}

/** A figure from a device whose plugin has stopped would flatter it. */
export function closeSound(machine: Machine): void {
  const fault = machine.takeLog().find(({ level }) => level === "fault");
  machine.close();
  if (fault !== undefined) throw new Error(`${fault.source} faulted: ${fault.text}`);
}
