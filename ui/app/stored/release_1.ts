/** Release 1 kept each log by itself, under its name. tests/app/stored/ has a sample. */

import CRC32 from "crc-32";
import type { Summary } from "../../../lib/logs/summary.ts";
import { groupFiles } from "../rides/names.ts";
import { isOneRide } from "./matching.ts";
import { type KeptRide, RIDE_VERSION } from "./ride.ts";

export interface LogOfRelease1 {
  version: 1;
  /** Also its key in the store. */
  name: string;
  start?: string;
  keptAtMs: number;
  summary?: Summary;
  data: Blob;
}

function rideOf(logs: LogOfRelease1[]): KeptRide {
  const [{ name, start, keptAtMs }] = logs;
  // The same in every tab that makes it, so that two tabs leave one ride.
  const id = `${keptAtMs.toString(36)}-${(CRC32.str(name) >>> 0).toString(36)}`;
  const files = logs.map(({ name, summary, data }) => ({ name, summary, data }));
  return { version: RIDE_VERSION, id, start, keptAtMs, files };
}

/** It paired a race's files by name alone. Those that turn out to be of two races come apart. */
export function ridesOfRelease1(logs: readonly LogOfRelease1[]): KeptRide[] {
  return groupFiles(logs).flatMap(({ files }) => {
    const [samples, laps] = files;
    const isDated = samples.start !== undefined && samples.start === laps?.start;
    if (!laps || isOneRide(samples, laps, isDated)) return rideOf(files);
    return files.map((log) => rideOf([log]));
  });
}
