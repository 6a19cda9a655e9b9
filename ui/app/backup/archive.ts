/**
 * A backup: a ZIP file with a folder for each ride, and `rides.json` to say what they are.
 * tests/released/2/app/ has a sample. Import it with `import()`: it brings fflate along.
 */

import { Zip, ZipDeflate } from "fflate";
import { isFields } from "../../../lib/bundle/shape.ts";
import type { TimingLine } from "../../../lib/logs/log.ts";
import { plainName } from "../parts/format.ts";
import { crc32Of, piecesOf } from "../stored/content.ts";
import type { KeptLog, KeptRide, RideLabels } from "../stored/ride.ts";
import { type OnProgress, unzip, type Unzipped } from "./unzip.ts";

const INDEX_PATH = "rides.json";
const FORMAT = "leanometer-backup";
const VERSION = 1;
/** Beyond this a ZIP file needs an extension that fflate does not write. */
const MOST_BYTES = 2 ** 32 - 2 ** 24;

interface IndexedFile extends Pick<KeptLog, "name" | "wholeBytes"> {
  path: string;
  bytes: number;
  crc32: number;
}

interface IndexedRide extends Partial<RideLabels> {
  files: IndexedFile[];
}

export interface BackedUpRide {
  labels: Partial<RideLabels>;
  files: Pick<KeptLog, "name" | "data" | "wholeBytes">[];
}

export interface Backup {
  rides: BackedUpRide[];
  /** The start lines that the rider has set, unchecked. */
  startLines: TimingLine[];
  /** How many more the backup should hold, but that are damaged or cut off. */
  lostCount: number;
}

async function indexOf(ride: KeptRide, place: number): Promise<IndexedRide> {
  const { title, start, keptAtMs } = ride;
  const folder = plainName([place + 1, start?.slice(0, 10), title].filter(Boolean).join(" "));
  const files: IndexedFile[] = [];
  for (const { name, data, wholeBytes } of ride.files) {
    const path = `${folder}/${plainName(name)}`;
    files.push({ path, name, bytes: data.size, crc32: await crc32Of(data), wholeBytes });
  }
  return { title, place: ride.place, start, keptAtMs, files };
}

export async function writeBackup(
  rides: readonly KeptRide[],
  startLines: readonly TimingLine[],
  onProgress: OnProgress,
): Promise<Blob> {
  const indexed: IndexedRide[] = [];
  for (const [place, ride] of rides.entries()) indexed.push(await indexOf(ride, place));
  const index = JSON.stringify(
    { format: FORMAT, version: VERSION, rides: indexed, startLines },
    null,
    2,
  );
  // The index comes first, so that a backup that was cut short still gives its first rides.
  const paths = [INDEX_PATH, ...indexed.flatMap(({ files }) => files.map(({ path }) => path))];
  const blobs = [new Blob([index]), ...rides.flatMap(({ files }) => files.map(({ data }) => data))];
  const totalBytes = blobs.reduce((sum, { size }) => sum + size, 0);

  const parts: Blob[] = [];
  const zip = new Zip((error, packed) => {
    if (error) throw error;
    parts.push(new Blob([packed as Uint8Array<ArrayBuffer>]));
  });
  let doneBytes = 0;
  for (const [place, blob] of blobs.entries()) {
    const entry = new ZipDeflate(paths[place], { level: 3 });
    zip.add(entry);
    for await (const piece of piecesOf(blob)) {
      entry.push(piece);
      onProgress((doneBytes += piece.length) / totalBytes);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  const backup = new Blob(parts, { type: "application/zip" });
  if (backup.size > MOST_BYTES) throw new Error("The rides are too many for one backup of 4 GB.");
  return backup;
}

async function readIndex(
  parts: Blob[] = [],
): Promise<{ entries: unknown[]; startLines: TimingLine[] }> {
  const index = await new Response(new Blob(parts)).json().catch(() => undefined);
  if (index?.format !== FORMAT || !Number.isInteger(index.version) || !Array.isArray(index.rides)) {
    throw new Error("That file is no backup of this app's, or it is damaged.");
  }
  if (index.version > VERSION) throw new Error("That backup needs a newer version of the app.");
  return { entries: index.rides, startLines: [index.startLines ?? []].flat() };
}

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;
const countOf = (value: unknown): number | undefined =>
  Number.isSafeInteger(value) && value as number >= 0 ? value as number : undefined;

/** Undefined unless each of its files is as the index says. */
async function rideOf(
  entry: unknown,
  found: Unzipped,
): Promise<BackedUpRide | undefined> {
  if (!isFields(entry) || !Array.isArray(entry.files) || entry.files.length === 0) return undefined;
  const files: BackedUpRide["files"] = [];
  for (const file of entry.files) {
    const [name, data] = [textOf(file?.name), new Blob(found.get(file?.path))];
    if (!name || data.size !== file.bytes || await crc32Of(data) !== file.crc32) return undefined;
    files.push({ name, data, wholeBytes: countOf(file.wholeBytes) });
  }
  const start = textOf(entry.start);
  const labels = {
    title: textOf(entry.title),
    place: textOf(entry.place),
    start: Number.isNaN(Date.parse(start ?? "")) ? undefined : start,
    keptAtMs: countOf(entry.keptAtMs),
  };
  return { labels, files };
}

export async function readBackup(archive: Blob, onProgress: OnProgress): Promise<Backup> {
  const found = await unzip(archive, onProgress);
  const { entries, startLines } = await readIndex(found.get(INDEX_PATH));
  const rides: BackedUpRide[] = [];
  for (const entry of entries) {
    const ride = await rideOf(entry, found);
    if (ride) rides.push(ride);
  }
  return { rides, startLines, lostCount: entries.length - rides.length };
}
