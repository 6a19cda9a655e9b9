/** What a rider would say of a kept ride. */

import type { Summary } from "../../../lib/logs/summary.ts";
import { formatDuration } from "../../../lib/logs/times.ts";
import { plural } from "../parts/format.ts";
import type { KeptRide } from "../stored/ride.ts";
import { baseOf, titleFor, titleOfStart } from "./names.ts";

export function isRace({ files }: KeptRide): boolean {
  return files.some(({ summary }) => summary?.laps !== undefined);
}

export function placeOf({ place, files }: KeptRide): string | undefined {
  return place ?? files[0].summary?.place;
}

export function titleOf(ride: KeptRide): string {
  const { title, start, files: [{ name, summary }] } = ride;
  // Other loggers name their files as a machine would, too.
  const dated = start && summary?.logger ? titleOfStart(start, isRace(ride)) : undefined;
  return title ?? placeOf(ride) ?? dated ?? titleFor(name, isRace(ride), start);
}

/** For the files that are made from it. */
export function fileStemOf({ title, files }: KeptRide): string {
  return title ?? baseOf(files[0].name);
}

/** An undated ride counts from when it was kept. */
export function timeOf({ start, keptAtMs }: KeptRide): number {
  return start === undefined ? keptAtMs : Date.parse(start);
}

/** Negative to the left. */
export function deepestLeanDeg({ maxLeanLeft, maxLeanRight }: Summary): number {
  return maxLeanLeft > maxLeanRight ? -maxLeanLeft : maxLeanRight;
}

/** The lap file has the times to the millisecond. The samples have them to the nearest row. */
export function bestLapOf({ files: [samples, laps] }: KeptRide): Summary["bestLap"] {
  const [sampled, timed] = [samples.summary, laps?.summary];
  if (!sampled || timed?.kind !== "laps") return sampled?.bestLap;
  const { bestLap, uncertainLap, firstLap = 1, rows } = timed;
  const number = sampled.bestLap?.number ?? NaN;
  const isLastWhole = number === uncertainLap?.number || sampled.laps! > timed.laps!;
  const isUntimed = number < firstLap || number >= firstLap + rows;
  return [bestLap, isLastWhole ? uncertainLap : undefined, isUntimed ? sampled.bestLap : undefined]
    .filter((lap) => lap !== undefined)
    .sort((one, other) => one.timeMs - other.timeMs)
    .at(0);
}

/** A gap in the samples costs them a lap that the lap file has. */
export function lapCountOf({ files }: KeptRide): number {
  return Math.max(...files.map(({ summary }) => summary?.laps ?? 0));
}

/** A few words for a list, and a sentence for the ride's page. */
export interface MissingPart {
  short: string;
  long: string;
}

export function missingPartsOf({ files }: KeptRide): MissingPart[] {
  const parts: MissingPart[] = [];
  const [{ glance, summary }] = files;
  if (glance?.gapCount && summary) {
    const length = formatDuration(glance.gapsMs);
    const percent = Math.max(Math.round(100 * glance.gapsMs / summary.durationMs), 1);
    parts.push({
      short: `${length} missing`,
      long: `${length} of this ride (${percent}%) was not recorded, in ` +
        `${plural(glance.gapCount, "gap")}. A deeper lean may have fallen there.`,
    });
  }
  const cut = files.find(({ wholeBytes }) => wholeBytes !== undefined);
  if (cut) {
    const percent = Math.ceil(100 * (1 - cut.data.size / cut.wholeBytes!));
    parts.push({
      short: `Last ${percent}% missing`,
      long: `The last ${percent}% of this ride was never downloaded.`,
    });
  }
  return parts;
}
