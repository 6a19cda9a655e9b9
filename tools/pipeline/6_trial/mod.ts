/** The trial run: what would go wrong on a ride is found in the build. */

import type { Diagnostic } from "../../base/diagnostic.ts";
import type { Engine } from "../../simulator/launch.ts";
import { findJerryScript } from "../../toolchain/jerryscript.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import type { Files } from "../7_write/output.ts";
import { type Findings, findingsOf, run, runWithAdvice } from "./findings.ts";
import { asOnePart, divide } from "./parts.ts";
import { colorWarnings, previewFiles } from "./previews.ts";
import { Faulted } from "./rig.ts";
import { runTogether } from "./together.ts";
import { warningsOf } from "./warnings.ts";

export interface Trial {
  /** The previews. */
  files: Files;
  warnings: Diagnostic[];
  engine: string;
}

function merge(all: Findings[]): Findings {
  return {
    engineName: all[0].engineName,
    pictures: Object.assign({}, ...all.map(({ pictures }) => pictures)),
    flaws: all.flatMap(({ flaws }) => flaws),
    laps: all.flatMap(({ laps }) => laps),
    sites: all.flatMap(({ sites }) => sites),
  };
}

/** It gives up at any sign of trouble, as only a run of the whole bundle can judge that. */
async function tryInParts(assembly: Assembly, engine: Engine): Promise<Findings | undefined> {
  const parts = divide(assembly);
  if (parts.length === 1) return undefined;
  try {
    const all: Findings[] = [];
    for (const part of parts) all.push(await findingsOf(part, assembly, engine, run));
    return await runTogether(assembly, engine) ? merge(all) : undefined;
  } catch (error) {
    if (error instanceof Faulted) return undefined;
    throw error;
  }
}

/** Fails if a plugin faults. */
export async function runTrial(
  assembly: Assembly,
  engine: Engine = findJerryScript() ? "jerryscript" : "quickjs",
): Promise<Trial> {
  const findings = await tryInParts(assembly, engine) ??
    await findingsOf(asOnePart(assembly), assembly, engine, runWithAdvice);
  const themes = assembly.plugins.filter((plugin) => plugin.kind === "theme");
  return {
    files: previewFiles(assembly, findings.pictures, findings.engineName),
    warnings: [...warningsOf(findings, assembly.plugins), ...themes.flatMap(colorWarnings)],
    engine: findings.engineName,
  };
}
