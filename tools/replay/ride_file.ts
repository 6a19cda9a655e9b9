/** Reads a recorded ride: a CSV table of raw IMU samples in the bike's axes. */

import { type Diagnostic, Failure, formatDiagnostic } from "../diagnostic.ts";
import type { RideSample } from "../rides/mod.ts";
import { readTable, TableError, type TableProblem } from "./table/mod.ts";
import { UnitCheck } from "./units.ts";

export const RIDE_COLUMNS: readonly string[] = ["t_s", "ax", "ay", "az", "gx", "gy", "gz"];

/** A day at 1 kHz is about 6 GB. */
export const LARGEST_RIDE_GB = 32;

export type Warn = (diagnostic: Diagnostic) => void;

/** Prints a warning on stderr. */
export function printWarning(diagnostic: Diagnostic): void {
  console.error(formatDiagnostic("warning", diagnostic));
}

function unreadable(error: unknown): TableError {
  if (error instanceof TableError) return error;
  const reason = error instanceof Error ? error.message : String(error);
  const cause = error instanceof Deno.errors.NotFound
    ? "There is no such file."
    : `The file cannot be read: ${reason}`;
  return new TableError({ cause, next: "Check the path." });
}

async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  try {
    const { isDirectory, size } = await Deno.stat(path);
    if (isDirectory) throw new TableError({ cause: "This is a folder.", next: "Name a CSV file." });
    if (size > LARGEST_RIDE_GB * 1e9) {
      const cause = `The file is larger than the limit of ${LARGEST_RIDE_GB} GB.`;
      throw new TableError({ cause, next: "Split it into single rides." });
    }
    yield* (await Deno.open(path)).readable;
  } catch (error) {
    throw unreadable(error);
  }
}

async function* readSamples(
  path: string,
  warn: (problem: TableProblem) => void,
): AsyncGenerator<RideSample[]> {
  const units = new UnitCheck(warn);
  let batch: RideSample[] = [];
  let lastS = -Infinity;
  let hasGoneBack = false;
  for await (const rows of readTable(readBytes(path), { columns: RIDE_COLUMNS, warn })) {
    for (const { line, values: [timeS, ax, ay, az, gx, gy, gz] } of rows) {
      const sample: RideSample = { timeS, accelMps2: [ax, ay, az], gyroRps: [gx, gy, gz] };
      units.add(sample, line);
      batch.push(sample);
      if (timeS < lastS && !hasGoneBack) {
        hasGoneBack = true;
        warn({
          line,
          cause: `t_s goes back from ${lastS} to ${timeS}.`,
          next: "Wherever it does, a small step is skipped and a large one starts a new ride.",
        });
      }
      lastS = timeS;
    }
    if (!units.hasBegun) continue;
    yield batch;
    batch = [];
  }
  if (lastS === -Infinity) throw new TableError({ cause: "There are no rows below the header." });
  units.finish();
  yield batch;
}

/** `readRide` in batches, which is faster where every sample is used at once. */
export async function* readRideBatches(
  path: string,
  warn: Warn = printWarning,
): AsyncGenerator<RideSample[]> {
  try {
    yield* readSamples(path, (problem) => warn({ file: path, ...problem }));
  } catch (error) {
    throw error instanceof TableError ? new Failure({ file: path, ...error.problem }) : error;
  }
}

/** Streams a ride's samples. Throws a `Failure` with the line and the cause at the first fault. */
export async function* readRide(
  path: string,
  warn: Warn = printWarning,
): AsyncGenerator<RideSample> {
  for await (const batch of readRideBatches(path, warn)) yield* batch;
}
