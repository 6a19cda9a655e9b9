/**
 * Whether files are a ride that is kept already. Their content decides: a device without a clock
 * gives the same name to different rides, and one ride may come under several names.
 */

import { baseOf, isNotes, isSamplesName, startInName } from "../rides/names.ts";
import { startsWith } from "./content.ts";
import type { KeptLog, KeptRide } from "./ride.ts";

/** A ride with positions has its motion twice: in its samples, and `plain` in its regular log. */
const ROLES = ["motion", "laps", "plain", "notes"] as const;
type Role = typeof ROLES[number];

/** Any two logs of a parked bike may begin alike, but not for this long. */
const TELLING_BYTES = 16_000;
/** Samples time a lap to within two rows of their slowest rate. */
const LAP_TOLERANCE_MS = 1000;

/** A regular log with nothing but the unit's four columns. */
export function isPlain({ name, summary }: KeptLog): boolean {
  return !isSamplesName(name) && summary?.kind === "regular" && summary.distanceM === undefined;
}

function roleOf(file: KeptLog, among: readonly KeptLog[]): Role {
  const { name, summary } = file;
  if (among.length > 1 && isNotes(file)) return "notes";
  if (summary?.kind === "laps") return "laps";
  if (isSamplesName(name) || !among.some((other) => isSamplesName(other.name))) return "motion";
  if (!summary) return "laps";
  return isPlain(file) ? "plain" : "motion";
}

function withRoles(files: readonly KeptLog[], ...roles: Role[]): KeptLog[] {
  return files.filter((file) => roles.includes(roleOf(file, files)));
}

/** One may be the other's beginning, if it was downloaded while it was being written. */
async function isSameLog(one: KeptLog, other: KeptLog): Promise<boolean> {
  const [shorter, longer] = [one, other].sort((a, b) => a.data.size - b.data.size);
  const isTelling = shorter.data.size >= Math.min(TELLING_BYTES, longer.data.size) ||
    (one.name === other.name && shorter.summary?.rows !== 0);
  return isTelling && await startsWith(longer.data, shorter.data).catch(() => false);
}

/** A race's samples have their lap file. A ride's, which add its positions, have its regular log. */
export function goesWith(file: KeptLog, { summary }: KeptLog): boolean {
  // Those with a track have laps too, if they cross a start line of the rider's.
  const isOfRide = summary?.kind === "regular" || summary?.distanceM !== undefined;
  return file.summary?.kind === "laps" || (isPlain(file) && isOfRide);
}

/** For samples, and a lap file or a regular log that came at another time. */
export function isOneRide(samples: KeptLog, other: KeptLog, isDated: boolean): boolean {
  if (!isSamplesName(samples.name) || baseOf(samples.name) !== baseOf(other.name)) return false;
  const [sampled, timed] = [samples.summary, other.summary];
  if (timed && !goesWith(other, samples)) return false;
  if (isDated) return true;
  if (!sampled || timed?.kind !== "laps") return false;
  if (timed.durationMs > sampled.durationMs + LAP_TOLERANCE_MS) return false;
  const sampledMs = sampled.bestLap?.timeMs ?? sampled.durationMs;
  return [timed.bestLap?.timeMs, timed.uncertainLap?.timeMs, timed.durationMs].some((timeMs) =>
    timeMs !== undefined && Math.abs(timeMs - sampledMs) <= LAP_TOLERANCE_MS
  );
}

/** The lap files decide only where one of the two has no motion. */
async function isSameRide(kept: readonly KeptLog[], files: readonly KeptLog[]): Promise<boolean> {
  for (const roles of [["motion", "plain"], ["laps"]] satisfies Role[][]) {
    const [ones, others] = [withRoles(kept, ...roles), withRoles(files, ...roles)];
    for (const one of ones) {
      for (const other of others) if (await isSameLog(one, other)) return true;
    }
    if (ones.length > 0 && others.length > 0) return false;
  }
  return false;
}

function completes(kept: readonly KeptLog[], files: readonly KeptLog[]): boolean {
  const logs = [...kept, ...files].filter((file) => !isNotes(file));
  const [[samples], [other]] = [withRoles(logs, "motion"), withRoles(logs, "laps", "plain")];
  if (logs.length !== 2 || !samples || !other) return false;
  return isOneRide(samples, other, startInName(other.name) !== undefined);
}

export async function findSame(
  rides: readonly KeptRide[],
  files: readonly KeptLog[],
): Promise<KeptRide | undefined> {
  for (const ride of rides) if (await isSameRide(ride.files, files)) return ride;
  return rides.find((ride) => completes(ride.files, files));
}

/** Of two copies of one ride, the fuller file of each kind. */
export function fullest(kept: readonly KeptLog[], files: readonly KeptLog[]): KeptLog[] {
  const all = [...kept, ...files];
  return ROLES.flatMap((role) =>
    withRoles(all, role).sort((one, other) => other.data.size - one.data.size).slice(0, 1)
  );
}
