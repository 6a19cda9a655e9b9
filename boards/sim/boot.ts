/** What every user of the simulated board does first. It needs nothing of Deno's. */

import type { Machine, Mounting } from "./machine.ts";

/** As on a typical dash. */
export const USUAL_MOUNTING: Mounting = { tiltDeg: 45 };

/** Long enough for the boot screen and any notice to go, and for the reading to settle. */
export const BOOT_MS = 3500;

export function installBundle(machine: Machine, bundle: Uint8Array): void {
  machine.flash(0, bundle);
  machine.mount(USUAL_MOUNTING, true);
}
