/** Runs one part of a trial. What it finds is plain data with no path or line, and is cached. */

import { type Diagnostic, Failure } from "../../base/diagnostic.ts";
import type { Engine } from "../../simulator/launch.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import type { Files } from "../7_write/output.ts";
import { remembered } from "../memo.ts";
import { type CallSite, findCallSites } from "./call_sites.ts";
import { heapAdvice, isOutOfHeap } from "./heap_advice.ts";
import { type Lap, runLaps } from "./laps.ts";
import { assemblyOf, type Part, settingsOf } from "./parts.ts";
import { takePictures } from "./previews.ts";
import { bootUpright, failOnFaults, Faulted, type Flaw } from "./rig.ts";
import { runInputs } from "./run_inputs.ts";

interface Run {
  engineName: string;
  pictures: Files;
  /** From before the laps. */
  flaws: Flaw[];
  laps: Lap[];
}

export interface Findings extends Run {
  sites: CallSite[];
}

export type Runner = (engine: Engine, assembly: Assembly, part: Part) => Promise<Run>;

/** Throws `Faulted` if a plugin faults. */
export const run: Runner = async (engine, assembly, part) => {
  const machine = await bootUpright(assembly.bundle, assembly.board, engine);
  try {
    const early = failOnFaults(machine, assembly.plugins, "as the device started");
    // They come first, so that a mode's history does not show the trial's poses.
    const { pictures, flaws } = takePictures(machine, assembly.plugins, part.modeIds);
    const laps = runLaps(machine, assembly, part);
    return { engineName: machine.engineName(), pictures, flaws: [...early, ...flaws], laps };
  } finally {
    machine.close();
  }
};

/** If a heap fills, it runs again with larger ones, to say which would do. */
export const runWithAdvice: Runner = async (engine, assembly, part) => {
  try {
    return await run(engine, assembly, part);
  } catch (error) {
    if (!(error instanceof Faulted)) throw error;
    const fullIds = error.faults.filter(isOutOfHeap).map(({ source }) => source);
    const diagnostics: Diagnostic[] = [];
    for (const [index, diagnostic] of error.diagnostics.entries()) {
      const { source: id } = error.faults[index];
      const advice = fullIds.includes(id)
        ? ` ${await heapAdvice(assembly, id, fullIds, (changed) => run(engine, changed, part))}`
        : "";
      diagnostics.push({ ...diagnostic, next: diagnostic.next + advice });
    }
    throw new Failure(...diagnostics);
  }
};

/**
 * Only QuickJS estimates the chip's time, so it runs beside JerryScript too. What it makes of a heap
 * then counts for nothing.
 */
async function timedLaps(assembly: Assembly, part: Part, real: Run): Promise<Lap[]> {
  try {
    return (await run("quickjs", assembly, part)).laps;
  } catch (error) {
    if (error instanceof Faulted && error.faults.every(isOutOfHeap)) return real.laps;
    throw error;
  }
}

export async function findingsOf(
  part: Part,
  whole: Assembly,
  engine: Engine,
  runner: Runner,
): Promise<Findings> {
  const { plugins, ...task } = part;
  const inputs = [await runInputs(engine, whole, plugins), settingsOf(part, whole), task];
  return remembered("trial", inputs, async () => {
    const assembly = assemblyOf(part, whole);
    const real = await runner(engine, assembly, part);
    const laps = engine === "quickjs" ? real.laps : await timedLaps(assembly, part, real);
    return { ...real, laps, sites: await findCallSites(assembly, laps) };
  });
}
