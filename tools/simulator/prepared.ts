/** Parsing and metering a variant's scripts takes longer than its boot, so the result is kept. */

import { prepare, type Prepared } from "../../runtime/engines/quickjs/prepare.ts";
import { keepValue, recallValue, sha256 } from "../base/cache.ts";
import { projectFiles, projectPath } from "../base/project.ts";

/** Changes with the code that prepares, and with the version of its parser. */
const PREPARER = sha256(
  ["deno.json", "runtime/contract.ts", ...projectFiles("runtime/engines", /\.ts$/)]
    .map((path) => Deno.readTextFileSync(projectPath(path))).join("\0"),
);

export function cachedPrepare(source: string): Prepared {
  const inputs = [PREPARER, sha256(source)];
  const earlier = recallValue<Prepared>("prepared", inputs);
  if (earlier !== undefined) return earlier;
  const prepared = prepare(source);
  keepValue("prepared", inputs, prepared);
  return prepared;
}
