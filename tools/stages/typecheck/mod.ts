/** Type-checks plugins against what the device has. It runs beside the other stages, in a worker. */

import { failOn } from "../../diagnostic.ts";
import { runWorker } from "../../worker.ts";
import type { findTypeErrors } from "./check.ts";

export async function typecheck(files: readonly string[]): Promise<void> {
  failOn(await runWorker<typeof findTypeErrors>(new URL("./worker.ts", import.meta.url), files));
}
