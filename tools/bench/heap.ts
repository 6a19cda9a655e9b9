/** Whether the scripts' heaps stay flat over an hour's riding. */

import type { Machine } from "../../boards/sim/machine.ts";
import { launchMachine } from "../simulator/launch.ts";
import type { Assembly } from "../stages/assemble.ts";
import { findJerryScript } from "../toolchain/jerryscript.ts";
import type { Figure } from "./figure.ts";
import { boot, closeSound, fullVariant, roadRide } from "./rig.ts";

const MINUTE_MS = 60_000;
/** A number that passes 2^27, or stops being whole, takes a cell of 8 bytes that it did not. */
const FLAT_BYTES = 256;

function heapInUse(machine: Machine, { plugins }: Assembly): number {
  return plugins.reduce((sum, { id }) => sum + (machine.heapBytes(id) ?? 0), 0);
}

export async function heapFigures(): Promise<Figure[]> {
  const growth = {
    name: "Heaps' growth from minute 5 to minute 60",
    budget: FLAT_BYTES,
    unit: "B",
  };
  if (findJerryScript() === undefined) return [{ ...growth, note: "needs JerryScript" }];

  const [assembly, ride] = await Promise.all([fullVariant(), roadRide()]);
  const machine = await launchMachine("jerryscript");
  const note = `${ride.name} on ${machine.engineName()}, the next mode each minute`;
  boot(machine, assembly);
  const used: number[] = [];
  for (let leftMs = 0; used.length < 60; leftMs -= MINUTE_MS) {
    if (leftMs < MINUTE_MS) {
      machine.ride(ride.samples);
      leftMs = ride.durationMs;
    }
    machine.contact("button1", true);
    machine.contact("button1", false);
    machine.advance(MINUTE_MS);
    used.push(heapInUse(machine, assembly));
  }
  closeSound(machine);
  const settled = used.slice(4);
  return [
    { ...growth, value: Math.max(...settled) - settled[0], note },
    { name: "Heaps in use after the hour", value: used.at(-1), unit: "B" },
  ];
}
