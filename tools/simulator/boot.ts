/** What every user of the simulated board does first, and how its faults are read. */

import type { LogLine, Machine, Mounting } from "../../boards/sim/machine.ts";
import type { Place } from "../diagnostic.ts";
import type { Plugin } from "../stages/definition.ts";
import { locateFault } from "../stages/trace.ts";

/** As on a typical dash. */
export const USUAL_MOUNTING: Mounting = { tiltDeg: 45 };

/** Long enough for the boot screen and any notice to go, and for the reading to settle. */
export const BOOT_MS = 3500;

export function installBundle(machine: Machine, bundle: Uint8Array): void {
  machine.flash(0, bundle);
  machine.mount(USUAL_MOUNTING, true);
}

/** The place is absent for a plugin whose sources are not at hand. */
export function explainFault(
  { source, text }: LogLine,
  plugins: readonly Plugin[],
): Partial<Place> & { cause: string } {
  const plugin = plugins.find(({ id }) => id === source);
  if (plugin === undefined || plugin.kind === "theme") return { cause: text };
  return locateFault(text, plugin.script.map, plugin.file);
}
