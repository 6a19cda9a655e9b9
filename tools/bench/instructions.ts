/** Counts the instructions of each frame's scripts and rasterising, with callgrind. */

import { join } from "node:path";
import { Machine } from "../../boards/sim/machine.ts";
import { startNative } from "../../boards/sim/native_transport.ts";
import { nativeSimulator } from "../simulator/launch.ts";

export interface FrameCost {
  /** All calls into the engine, with the host functions that they call and garbage collection. */
  script: number;
  /** Comparing the scenes, and drawing the damaged bands. */
  raster: number;
}

const CALLGRIND = [
  "valgrind",
  "--quiet",
  "--tool=callgrind",
  "--toggle-collect=lm_engine_call",
  "--toggle-collect=lm_renderer_present",
  // Within the renderer, this one switches counting off again.
  "--toggle-collect=sim_panel_receive",
  // Callgrind keeps only one option for a function, so the dumps hang on others: the first is called
  // once the plugins have drawn, and the second ends with the renderer.
  "--dump-after=lm_scene_open_reserve",
  "--dump-after=lm_stage_draw",
  "--combine-dumps=yes",
];

/** `drive` closes the machine. Gives the cost of every frame that it ran, in order. */
export async function countFrames(drive: (machine: Machine) => void): Promise<FrameCost[]> {
  const folder = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    const output = join(folder, "callgrind.out");
    const command = [...CALLGRIND, `--callgrind-out-file=${output}`, await nativeSimulator()];
    drive(new Machine(startNative(command)));
    const dumps = (await Deno.readTextFile(output)).matchAll(/^totals: (\d+)/gm);
    const totals = Array.from(dumps, (match) => Number(match[1]));
    const length = Math.floor(totals.length / 2);
    return Array.from({ length }, (_, i) => ({ script: totals[2 * i], raster: totals[2 * i + 1] }));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
