/** The formats in which a log can be written. `readLog` reads each of them back alike. */

import { type Log, rowCount } from "../log.ts";
import { writeLog } from "../write.ts";
import { writeGpx } from "./gpx.ts";
import { writeVbo } from "./vbo.ts";

/** Each gives its text in pieces. VBO and GPX throw a `TableError` for a log that they cannot hold. */
export const WRITERS = {
  vbo: writeVbo,
  gpx: writeGpx,
  csv: (log: Log): Generator<string> => writeLog(log, 0, rowCount(log)),
} as const;

export type ExportFormat = keyof typeof WRITERS;
