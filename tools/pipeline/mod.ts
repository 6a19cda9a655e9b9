/** The stages of a build, in their order. Nothing is written until all have passed. */

import type { Diagnostic } from "../base/diagnostic.ts";
import type { Engine } from "../simulator/launch.ts";
import { assemble, type Assembly, type Sources } from "./5_assemble/assemble.ts";
import { manifest, MANIFEST_NAME, sourceMaps } from "./7_write/manifest.ts";
import type { Files } from "./7_write/output.ts";
import { checkSharedAssets } from "./6_trial/shared_assets.ts";
import { warnOfMenuLetters } from "./6_trial/menu_letters.ts";
import { runTrial } from "./6_trial/mod.ts";

export interface Build {
  assembly: Assembly;
  files: Files;
  warnings: Diagnostic[];
  /** The one that ran the trial and drew the previews. */
  engine: string;
}

/** `trialEngine` is by default the device's own, if that is installed. */
export async function runPipeline(sources: Sources, trialEngine?: Engine): Promise<Build> {
  const assembly = await assemble(sources);
  await checkSharedAssets(assembly);
  const { files: previews, warnings, engine } = await runTrial(assembly, trialEngine);

  const files: Files = { ...sourceMaps(assembly), ...previews, "bundle.bin": assembly.bundle };
  files[MANIFEST_NAME] = manifest(assembly, Object.keys(files));
  warnings.push(...await warnOfMenuLetters(assembly.plugins));
  return { assembly, files, warnings, engine };
}
