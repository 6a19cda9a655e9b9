/** The simulated device that the demo and the theme preview run. Import it only on demand. */

import { BOOT_MS } from "../../../boards/sim/boot.ts";
import type { Machine } from "../../../boards/sim/machine.ts";
import { bootMachine } from "../../simulator/machine.ts";
import { BUNDLE_FILE } from "../assets.ts";
import { fetchAsset } from "../offline.ts";

/** With every built-in plugin, and its phone paired but not connected. */
export async function bootPairedMachine(): Promise<Machine> {
  const bundle = await (await fetchAsset(BUNDLE_FILE)).arrayBuffer();
  const machine = await bootMachine(new Uint8Array(bundle));
  machine.advance(BOOT_MS);
  machine.central.connect();
  machine.central.pair();
  machine.central.disconnect();
  return machine;
}
