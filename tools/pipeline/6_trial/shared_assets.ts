/** The tool passes a `.lmp` file's assets on unread, so the runtime must say whether they are sound. */

import { installBundle } from "../../../boards/sim/boot.ts";
import { pack } from "../../../lib/bundle/pack.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { Unreadable } from "../../../lib/bundle/records.ts";
import { DEVICE_OWNER } from "../../../runtime/contract.ts";
import { Failure } from "../../base/diagnostic.ts";
import { launchMachine } from "../../simulator/launch.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import { remembered } from "../memo.ts";
import { runInputs } from "./run_inputs.ts";

async function isTaken(plugin: Plugin, assembly: Assembly): Promise<boolean> {
  const { board } = assembly;
  using cleanup = new DisposableStack();
  const machine = cleanup.adopt(await launchMachine("quickjs", board), (each) => each.close());
  // The runtime knows this setting only if it has taken the bundle.
  const settings = { taken: { default: true } };
  installBundle(
    machine,
    pack({ ...assembly, board: board.id, plugins: [plugin], settings }).bundle,
  );
  machine.restart();
  return machine.setting(DEVICE_OWNER, "taken") === true;
}

/** A refused bundle has no plugin that could fault, and would pass the trial. */
export async function checkSharedAssets(assembly: Assembly): Promise<void> {
  for (const plugin of assembly.plugins.filter(({ packed }) => packed)) {
    const inputs = await runInputs("quickjs", assembly, [plugin]);
    if (await remembered("taken", inputs, () => isTaken(plugin, assembly))) continue;
    throw new Failure({ file: plugin.file, ...new Unreadable("damaged", "plugin file").complaint });
  }
}
