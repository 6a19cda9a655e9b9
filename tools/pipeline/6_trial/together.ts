/** What no part of a divided trial can show: whether the plugins start and run all at once. */

import type { LogLine } from "../../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../../runtime/contract.ts";
import type { Engine } from "../../simulator/launch.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import { remembered } from "../memo.ts";
import { runCourse } from "./course.ts";
import { assemblyOf, withIdleModes } from "./parts.ts";
import { bootUpright } from "./rig.ts";
import { runInputs } from "./run_inputs.ts";

/** The device warns when memory is short, and then gives each plugin less heap than in its part. */
function isTrouble({ level, source }: LogLine): boolean {
  return level === "fault" || (source === DEVICE_OWNER && level !== "info");
}

async function runsOn(engine: Engine, { bundle, board }: Assembly): Promise<boolean> {
  const machine = await bootUpright(bundle, board, engine);
  try {
    return runCourse(machine, undefined).every(() => !machine.takeLog().some(isTrouble));
  } finally {
    machine.close();
  }
}

export async function runTogether(whole: Assembly, engine: Engine): Promise<boolean> {
  const part = withIdleModes(whole);
  const inputs = [await runInputs(engine, whole, part.plugins), whole.settings];
  return remembered("together", inputs, async () => {
    const assembly = assemblyOf(part, whole);
    // Only QuickJS knows how long the chip would take.
    return await runsOn(engine, assembly) && (engine === "quickjs" || runsOn("quickjs", assembly));
  });
}
