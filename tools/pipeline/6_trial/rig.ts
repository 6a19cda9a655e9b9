/** A bundle on the simulated board, for the stages that run it. */

import type { Board } from "../../../boards/descriptor.ts";
import { BOOT_MS, installBundle } from "../../../boards/sim/boot.ts";
import type { LogLine, Machine } from "../../../boards/sim/machine.ts";
import { DEVICE_OWNER, FAULTS } from "../../../runtime/contract.ts";
import { type Diagnostic, Failure } from "../../base/diagnostic.ts";
import { explainFault, isFlaw } from "../../simulator/faults.ts";
import { type Engine, launchMachine } from "../../simulator/launch.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";

/** Frames run for this long at each end of the boot. Those between would only slow a build. */
const AWAKE_MS = 100;

/** It stands upright, with the boot screen gone. */
export async function bootUpright(
  bundle: Uint8Array,
  board: Board,
  engine: Engine = "quickjs",
): Promise<Machine> {
  const machine = await launchMachine(engine, board);
  installBundle(machine, bundle);
  machine.show({});
  machine.restart();
  machine.setting(DEVICE_OWNER, "rotated", false);
  machine.advance(AWAKE_MS);
  machine.skip(BOOT_MS - 2 * AWAKE_MS);
  machine.advance(AWAKE_MS);
  return machine;
}

/** Plugins were stopped. */
export class Faulted extends Failure {
  constructor(readonly faults: readonly LogLine[], ...diagnostics: Diagnostic[]) {
    super(...diagnostics);
  }
}

const REMEDIES: Record<string, string> = {
  [FAULTS.tooLong]: "Do less in one call: spread the work over frames, or work it out beforehand.",
  [FAULTS.outOfStack]: "Calls go about 75 deep there, so use a loop in place of recursion.",
};

/** The runtime's report of something that it could not draw. */
export interface Flaw {
  line: LogLine;
  when: string;
}

/**
 * Fails if a plugin has faulted since the last look, and gives what could not be drawn.
 * `when` ends "It happened ...".
 */
export function failOnFaults(
  machine: Machine,
  plugins: readonly Plugin[],
  when: string,
): Flaw[] {
  const log = machine.takeLog();
  const faults = log.filter(({ level }) => level === "fault");
  if (faults.length > 0) {
    throw new Faulted(
      faults,
      ...faults.map((line) => {
        const fault = explainFault(line, plugins);
        const remedy = REMEDIES[fault.cause] ?? "";
        return {
          ...fault,
          cause: `"${line.source}" faulted in the simulator. ${fault.cause}`,
          next: `It happened ${when}. The device would stop this plugin. ${remedy}`.trimEnd(),
        };
      }),
    );
  }
  return log.filter(isFlaw).map((line) => ({ line, when }));
}
