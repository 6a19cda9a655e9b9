/** The simulated board in a browser. Import it with `import()`: it brings QuickJS along. */

import { USUAL_MOUNTING } from "../../boards/sim/boot.ts";
import { Machine } from "../../boards/sim/machine.ts";
import { startWasm } from "../../boards/sim/wasm_transport.ts";
import { SIMULATOR_FILE } from "./assets.ts";

async function fetchSimulator(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL(SIMULATOR_FILE, import.meta.url));
  if (!response.ok) throw new Error(`The simulator did not load (status ${response.status}).`);
  // Not every static host gives the media type that `compileStreaming` insists on.
  return WebAssembly.compile(await response.arrayBuffer());
}

let simulator: WebAssembly.Module | undefined;

/** A calibrated unit on a typical dash, just switched on. Without a bundle, C alone draws. */
export async function bootMachine(bundle?: Uint8Array): Promise<Machine> {
  simulator ??= await fetchSimulator();
  const machine = new Machine(await startWasm(simulator));
  if (bundle !== undefined) machine.flash(0, bundle);
  machine.mount(USUAL_MOUNTING, true);
  machine.restart();
  return machine;
}
