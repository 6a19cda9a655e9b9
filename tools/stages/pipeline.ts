/** The stages of a build, in their order. Nothing is written until all have passed. */

import type { Diagnostic } from "../diagnostic.ts";
import { assemble, type Assembly, type Sources } from "./assemble.ts";
import { manifest, MANIFEST_NAME, sourceMaps } from "./manifest.ts";
import type { Files } from "./output.ts";
import { makePreviews } from "./previews.ts";
import { runTrial } from "./trial/mod.ts";

export interface Build {
  assembly: Assembly;
  files: Files;
  warnings: Diagnostic[];
  /** The one that ran the trial and drew the previews. */
  engine: string;
}

export async function runPipeline(sources: Sources): Promise<Build> {
  const assembly = await assemble(sources);
  const trialWarnings = await runTrial(assembly);
  const { files: previews, warnings, engine } = await makePreviews(assembly);
  const files: Files = { ...sourceMaps(assembly), ...previews, "bundle.bin": assembly.bundle };
  files[MANIFEST_NAME] = manifest(assembly, Object.keys(files));
  return { assembly, files, warnings: [...trialWarnings, ...warnings], engine };
}
