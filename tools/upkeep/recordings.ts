/** Where others' recordings are. Their licences keep them out of the project. */

import { resolve } from "node:path";
import { projectPath } from "../base/project.ts";

/** docs/estimator.md names the rides, and docs/files.md the laps. The file may be absent. */
export function recordingPath(kind: "rides" | "laps", name: string): string {
  return resolve(Deno.env.get("RECORDINGS") || projectPath("../shared"), kind, name);
}
