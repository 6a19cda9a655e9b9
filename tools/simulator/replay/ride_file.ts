/** Reads a recorded ride: a CSV table of raw IMU samples in the bike's axes. */

import { readTable, TableError, type TableProblem } from "../../../lib/logs/table/mod.ts";
import type { Diagnostic } from "../../base/diagnostic.ts";
import type { RideSample } from "../../../lib/rides/mod.ts";
import { inFile, printWarning, readBytes } from "./table_file.ts";
import { AxesCheck } from "../../../lib/rides/axes.ts";
import { RIDE_LAYOUT, sampleIn } from "../../../lib/rides/columns.ts";
import { UnitCheck } from "../../../lib/rides/units.ts";

/** A day at 1 kHz is about 6 GB. */
export const LARGEST_RIDE_GB = 32;

/** As in `lm_is_temperature`. */
const SENSOR_C = { coldest: -45, hottest: 110 };

export type Warn = (diagnostic: Diagnostic) => void;

export function checkRideSize(sizeBytes: number): void {
  if (sizeBytes <= LARGEST_RIDE_GB * 1e9) return;
  const cause = `The file is larger than the limit of ${LARGEST_RIDE_GB} GB.`;
  throw new TableError({ cause, next: "Split it into single rides." });
}

async function* readSamples(
  bytes: AsyncIterable<Uint8Array>,
  warn: (problem: TableProblem) => void,
): AsyncGenerator<RideSample[]> {
  const units = new UnitCheck();
  const axes = new AxesCheck(warn);
  let batch: RideSample[] = [];
  let lastS = -Infinity;
  let hasGoneBack = false;
  let hasOddTemperature = false;
  for await (const rows of readTable(bytes, { ...RIDE_LAYOUT, warn })) {
    for (const row of rows) {
      const { line } = row;
      const sample = sampleIn(row);
      const { timeS, temperatureC = NaN } = sample;
      if (
        (temperatureC <= SENSOR_C.coldest || temperatureC >= SENSOR_C.hottest) && !hasOddTemperature
      ) {
        hasOddTemperature = true;
        const cause =
          `temp_c is ${temperatureC}, which no sensor works at. Such values are ignored.`;
        warn({ line, cause, next: "Give it in degrees Celsius." });
      }
      units.add(sample, line);
      axes.add(sample);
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
  axes.finish();
  yield batch;
}

/** `readRide` in batches, which is faster where every sample is used at once. */
export async function* readRideBatches(
  path: string,
  warn: Warn = printWarning,
  bytes: AsyncIterable<Uint8Array> = readBytes(path, checkRideSize),
): AsyncGenerator<RideSample[]> {
  try {
    yield* readSamples(bytes, (problem) => warn({ file: path, ...problem }));
  } catch (error) {
    throw inFile(path, error);
  }
}

/** Streams a ride's samples. Throws a `Failure` with the line and the cause at the first fault. */
export async function* readRide(
  path: string,
  warn: Warn = printWarning,
): AsyncGenerator<RideSample> {
  for await (const batch of readRideBatches(path, warn)) yield* batch;
}
