/**
 * What lets a stage skip its work. One whose inputs are all at hand is `remembered` by them. One
 * that learns only as it goes which files it needs keeps `Facts` about those beside its result.
 */

import { cachedValue, keepValue, recallValue, sha256 } from "../base/cache.ts";
import { PROJECT_ROOT, projectFiles, projectPath } from "../base/project.ts";
import type { Facts, Survey } from "./survey.ts";

const TOOL_FOLDERS = [
  "boards",
  "lib",
  "runtime",
  "tools/base",
  "tools/pipeline",
  "tools/sharing",
  "tools/simulator",
  "tools/toolchain",
  "tools/web/app",
];

/** Changes with the code of any stage, with the SDK, and with the versions of what they use. */
const TOOL = sha256(
  ["deno.json", "deno.lock", ...TOOL_FOLDERS.flatMap((folder) => projectFiles(folder, /\.ts$/))]
    .map((path) => Deno.readTextFileSync(projectPath(path))).join("\0"),
);

/** Calls `make` unless this version of the tool has seen these inputs. A failure is not kept. */
export function remembered<T>(
  stage: string,
  inputs: unknown,
  make: () => T | Promise<T>,
): Promise<T> {
  return cachedValue(stage, [TOOL, inputs], make);
}

/** The last result for each job of a stage, for as long as the facts that it rests on hold. */
export class Memo<T> {
  constructor(private readonly stage: string) {}

  recall(job: unknown, survey: Survey): T | undefined {
    const entry = recallValue<{ value: T; facts: Facts }>(this.stage, [TOOL, PROJECT_ROOT, job]);
    return entry && survey.confirms(entry.facts) ? entry.value : undefined;
  }

  keep(job: unknown, value: T, facts: Facts): void {
    keepValue(this.stage, [TOOL, PROJECT_ROOT, job], { value, facts });
  }
}
