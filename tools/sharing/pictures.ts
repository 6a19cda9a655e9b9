/** The frames that a `.lmp` file shows of its plugin. */

import type { Machine } from "../../boards/sim/machine.ts";
import type { Plugin } from "../../lib/bundle/plugin.ts";
import type { Picture } from "../../lib/bundle/shared.ts";
import { SHOWCASE_MS, showcaseReading, showOff } from "../../boards/sim/showcase.ts";
import { sha256 } from "../base/cache.ts";
import type { Assembly } from "../pipeline/5_assemble/assemble.ts";
import { bootUpright } from "../pipeline/6_trial/rig.ts";
import { remembered } from "../pipeline/memo.ts";
import { simulatorVersion } from "../simulator/launch.ts";
import { encodePng } from "../simulator/png.ts";

const STEP_MS = 50;
/** Late in the ride, so that a mode with a history has one to show. The last comes first. */
const MOMENTS = [
  { title: "Leaning left", timeMs: SHOWCASE_MS - 3750 },
  { title: "Leaning right", timeMs: SHOWCASE_MS - 1250 },
];

function ride(machine: Machine, fromMs: number, toMs: number): void {
  for (let timeMs = fromMs; timeMs < toMs; timeMs += STEP_MS) {
    machine.show(showcaseReading(timeMs));
    machine.advance(STEP_MS);
  }
}

async function takePictures(plugin: Plugin, { bundle, board }: Assembly): Promise<Picture[]> {
  using cleanup = new DisposableStack();
  const machine = cleanup.adopt(await bootUpright(bundle, board), (booted) => booted.close());
  showOff(machine, plugin);
  return MOMENTS.map(({ title, timeMs }, index) => {
    ride(machine, MOMENTS[index - 1]?.timeMs ?? 0, timeMs);
    return { title, png: encodePng(machine.pixels()) };
  }).reverse();
}

/** A general plugin has none: what it shows, if anything, waits for the rider. */
export async function picturesOf(plugin: Plugin, assembly: Assembly): Promise<Picture[]> {
  if (plugin.kind === "plugin") return [];
  const simulator = await simulatorVersion("quickjs", assembly.board);
  const inputs = [plugin.id, sha256(assembly.bundle), simulator];
  return remembered("pictures", inputs, () => takePictures(plugin, assembly));
}
