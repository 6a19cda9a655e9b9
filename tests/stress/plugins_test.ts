// Whether the default build judges plugins as JerryScript does. It fetches packages and takes
// minutes, so it runs only with STRESS set.

import assert from "node:assert/strict";
import { sim } from "../../boards/sim/board.ts";
import { Failure } from "../../tools/base/diagnostic.ts";
import { assemble } from "../../tools/pipeline/5_assemble/assemble.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { bootUpright } from "../../tools/pipeline/6_trial/rig.ts";
import { folderWith, modeSource, variantSource } from "../support/files.ts";
import { JERRYSCRIPT, need, testNeeding } from "../support/needs.ts";
import { ON_LIBRARIES } from "./plugins/libraries.ts";
import { OWN } from "./plugins/own.ts";

const RIDE_S = 120;

/** The error, or nothing if it builds. */
async function refusalOf(sources) {
  try {
    await runPipeline(sources, "quickjs");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const [{ cause, next }] = error.diagnostics;
    return `${cause} ${next}`;
  }
}

/** The fault on a ride with JerryScript, or nothing. */
async function faultOf(sources) {
  const machine = await bootUpright((await assemble(sources)).bundle, sim, "jerryscript");
  let fault;
  for (let second = 0; second < RIDE_S && !fault; second++) {
    machine.show({ rollDeg: 55 * Math.sin(second), pitchDeg: second / 30 });
    machine.advance(1000);
    fault = machine.takeLog().find(({ level }) => level === "fault");
  }
  machine.close();
  return fault?.text.split("\n")[0];
}

const STRESS = need("STRESS", () => Deno.env.has("STRESS"));

testNeeding(
  [JERRYSCRIPT, STRESS],
  "no plugin builds and then stops, and few that would run are refused",
  async () => {
    const [falsePasses, falseRefusals] = [[], []];
    for (const [name, [top, body, fields]] of Object.entries({ ...OWN, ...ON_LIBRARIES })) {
      const source = modeSource(body, { top, fields });
      using folder = folderWith({ "mod.ts": source, "variant.ts": variantSource("plugins: [],") });
      const files = {
        variantFile: folder.path("variant.ts"),
        pluginFiles: [folder.path("mod.ts")],
      };
      const refusal = await refusalOf({ board: sim, ...files });
      const fault = await faultOf({ board: sim, ...files });
      console.log(`${name}\n  build: ${refusal ?? "passes"}\n  JerryScript: ${fault ?? "runs"}`);
      if (!refusal && fault) falsePasses.push(name);
      if (refusal && !fault) falseRefusals.push(name);
    }
    assert.deepEqual(falsePasses, []);
    assert.ok(falseRefusals.length <= 2, falseRefusals.join(", "));
  },
);
