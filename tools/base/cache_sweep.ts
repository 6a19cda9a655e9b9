/** Keeps the cache from growing without bound. An entry's time of change is that of its last use. */

import { rmSync, statSync } from "node:fs";
import { join } from "node:path";

/** Each edit of a plugin adds to it. The rest grows only with the tool, boards and packages. */
export const VALUES_FOLDER = "values";
export const MOST_VALUE_BYTES: number = 256 << 20;
/** The least that a file takes on a disk. */
const BLOCK_BYTES = 4096;

const MINUTE_MS = 60_000;
export const LONGEST_UNUSED_MS: number = 30 * 24 * 60 * MINUTE_MS;
const SWEEP_PERIOD_MS = 10 * MINUTE_MS;
const LAST_SWEEP = "last-sweep";

/** `LEANOMETER_CACHE` may name a folder that holds other things too. */
const ENTRY_NAME = /^[\da-f]{20}-/;

interface Entry {
  path: string;
  bytes: number;
  usedMs: number;
}

export function markUsed(path: string): void {
  try {
    const now = new Date();
    Deno.utimeSync(path, now, now);
  } catch {
    // It is not there yet, or the cache is read-only.
  }
}

/** The latest used come first. */
function entriesIn(folder: string): Entry[] {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() !== true) return [];
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
  return names.filter((name) => ENTRY_NAME.test(name)).flatMap((name) => {
    const path = join(folder, name);
    const stat = statSync(path, { throwIfNoEntry: false });
    return stat ? { path, bytes: Math.max(stat.size, BLOCK_BYTES), usedMs: stat.mtimeMs } : [];
  }).sort((a, b) => b.usedMs - a.usedMs);
}

/** A folder is renamed first, so that an interruption leaves no half of it under its own name. */
function remove({ path }: Entry): void {
  try {
    Deno.renameSync(path, `${path}~`);
    rmSync(`${path}~`, { recursive: true });
  } catch {
    // Another build was quicker.
  }
}

export function sweepIfDue(folder: string): void {
  const marker = join(folder, LAST_SWEEP);
  const sweptMs = statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Math.abs(Date.now() - sweptMs) < SWEEP_PERIOD_MS) return;
  Deno.writeTextFileSync(marker, "");
  markUsed(marker);

  const isStale = ({ usedMs }: Entry): boolean => Date.now() - usedMs > LONGEST_UNUSED_MS;
  entriesIn(folder).filter(isStale).forEach(remove);
  let bytes = 0;
  for (const entry of entriesIn(join(folder, VALUES_FOLDER))) {
    bytes += entry.bytes;
    if (bytes > MOST_VALUE_BYTES || isStale(entry)) remove(entry);
  }
}
