/** The simulator as WebAssembly, with QuickJS as its engine. It needs nothing of Deno's. */

import { type EngineExports, QuickJsBinding } from "../../runtime/engines/quickjs/binding.ts";
import { loadQuickJs } from "../../runtime/engines/quickjs/context.ts";
import type { Preparer } from "../../runtime/engines/quickjs/prepare.ts";
import type { Transport } from "./wire.ts";

interface Exports extends EngineExports {
  _initialize(): void;
  reserve(size: number): number;
  handle(): number;
}

export async function startWasm(
  module: WebAssembly.Module,
  preparer?: Preparer,
): Promise<Transport> {
  const binding = new QuickJsBinding(await loadQuickJs(), preparer);
  const instance = await WebAssembly.instantiate(module, { engine: binding.imports });
  const sim = instance.exports as unknown as Exports;
  sim._initialize();
  binding.attach(sim);
  return {
    exchange(request) {
      const address = sim.reserve(request.length);
      new Uint8Array(sim.memory.buffer).set(request, address);
      const reply = sim.handle();
      const size = new DataView(sim.memory.buffer).getUint32(reply, true);
      return new Uint8Array(sim.memory.buffer, reply + 4, size).slice();
    },
    // Both modules are this transport's own, and go with it.
    close() {},
  };
}
