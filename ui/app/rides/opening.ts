/// <reference lib="dom" />

/** From files on disk or from the device to the library, and from there to their analysis. */

import { type Signal, signal } from "@preact/signals";
import type { TimingLine } from "../../../lib/logs/log.ts";
import type { TableError, TableProblem } from "../../../lib/logs/table/problem.ts";
import { goTo } from "../routes.ts";
import { changeRide, keepRide, library } from "../stored/library.ts";
import { goesWith } from "../stored/matching.ts";
import type { KeptLog, KeptRide, RideLabels } from "../stored/ride.ts";
import { startLines } from "../stored/start_lines.ts";
import { groupFiles, isNotes } from "./names.ts";
import { analyse, type Analysis } from "./reader.ts";

export interface Refusal {
  name: string;
  problem: TableProblem;
}

/** A file on its way into the library. */
export type Arrival = Pick<KeptLog, "name" | "data" | "wholeBytes">;

/** The file being read, and how far. */
export const reading: Signal<{ name: string; share: number } | undefined> = signal();
/** The files of the last drop that could not be read. */
export const refusals: Signal<readonly Refusal[]> = signal([]);

/** Enough for one race. A day's ride takes a hundred megabytes, so more are not held. */
const MOST_REMEMBERED = 2;
let remembered: { data: Blob; lines: readonly TimingLine[]; analysis: Analysis }[] = [];

async function read({ name, data }: Arrival): Promise<Analysis> {
  const lines = startLines.peek();
  remembered = remembered.filter((entry) => entry.lines === lines);
  const known = remembered.find((entry) => entry.data === data);
  if (known) return known.analysis;
  try {
    const analysis = await analyse(
      { file: data, lines },
      (share) => reading.value = { name, share },
    );
    remembered = [{ data, lines, analysis }, ...remembered].slice(0, MOST_REMEMBERED);
    return analysis;
  } finally {
    reading.value = undefined;
  }
}

/** The lap files in the library that may hold more of the same session. */
function sessionPartsFor({ summary }: Analysis, file: Arrival): Blob[] {
  if (summary.kind !== "laps") return [];
  return (library.peek() ?? []).flatMap(({ files }) => files)
    .filter((other) => other.data !== file.data && other.summary?.kind === "laps")
    .filter((other) => summary.firstLap ?? other.summary?.firstLap)
    .map(({ data }) => data);
}

/** `beside` holds the files of its ride. Where their code cannot be loaded, it does without them. */
async function readInRide(file: Arrival, beside: readonly Arrival[]): Promise<Analysis> {
  let analysis = await read(file);
  const notes = beside.find((other) => other !== file && isNotes(other));
  const parts = sessionPartsFor(analysis, file);
  if (notes === undefined && parts.length === 0) return analysis;
  const noted = await import("./noted.ts").catch(() => undefined);
  if (noted && notes) analysis = await noted.withNotes(analysis, notes.data);
  return noted && parts.length > 0 ? noted.withSession(analysis, parts) : analysis;
}

function factsIn({ summary, glance }: Analysis | KeptLog): Pick<KeptLog, "summary" | "glance"> {
  return { summary, glance };
}

/** Also brings the list up to date, where a start line or an earlier release made a difference. */
export async function analysisOf(file: KeptLog): Promise<Analysis> {
  const owner = library.peek()?.find(({ files }) => files.some(({ data }) => data === file.data));
  const analysis = await readInRide(file, owner?.files ?? []);
  const facts = factsIn(analysis);
  if (owner && JSON.stringify(facts) !== JSON.stringify(factsIn(file))) {
    const refresh = (each: KeptLog): KeptLog =>
      each.data === file.data ? { ...each, ...facts } : each;
    changeRide(owner.id, (ride) => ({ ...ride, files: ride.files.map(refresh) })).catch(() => {});
  }
  return analysis;
}

/** Notes are kept unread, if their ride is among the files. */
async function examine(file: Arrival, among: readonly Arrival[]): Promise<KeptLog> {
  const ride = groupFiles(among).find(({ files }) => files.includes(file))?.files ?? [];
  const isBesideLog = isNotes(file) && ride[0] !== file;
  return isBesideLog ? file : { ...file, ...factsIn(await readInRide(file, ride)) };
}

async function keep(files: KeptLog[], labels?: Partial<RideLabels>): Promise<KeptRide> {
  const ride = await keepRide(files, labels);
  // The library holds copies, which need not be read again.
  for (const entry of remembered) {
    const source = files.find(({ data }) => data === entry.data);
    const copy = ride.files.find(({ name, data }) =>
      name === source?.name && data.size === source.data.size
    );
    entry.data = copy?.data ?? entry.data;
  }
  return ride;
}

/** Keeps one ride's files even if they cannot be read, so that they can be exported and mended. */
export async function keepAsIs(
  files: readonly Arrival[],
  labels?: Partial<RideLabels>,
): Promise<KeptRide> {
  const examined: KeptLog[] = [];
  for (const file of files) examined.push(await examine(file, files).catch(() => file));
  return keep(examined, labels);
}

/** Keeps those that can be read, and shows the ride if they make just one. */
export async function openFiles(files: readonly File[]): Promise<void> {
  refusals.value = [];
  goTo("logs");
  const arrivals = files.map((data) => ({ name: data.name, data }));
  const examined: KeptLog[] = [];
  for (const file of arrivals) {
    try {
      examined.push(await examine(file, arrivals));
    } catch (error) {
      const { problem = { cause: String(error) } } = error as TableError;
      refusals.value = [...refusals.value, { name: file.name, problem }];
    }
  }
  const groups = groupFiles(examined, goesWith)
    .filter(({ files: [first] }) => first.summary);
  const ids = new Set<string>();
  for (const group of groups) ids.add((await keep(group.files)).id);
  if (refusals.value.length === 0 && ids.size === 1) goTo("logs", [...ids][0]);
}
