/// <reference lib="dom" />

/** Corrects the analysis of a log by other files: the unit's notes, and the rest of its session. */

import { type Lap, lapsOf } from "../../../lib/logs/laps.ts";
import { readNotes, settledLaps } from "../../../lib/logs/notes.ts";
import { readOwnLog } from "../../../lib/logs/own_log.ts";
import { wholeSession } from "../../../lib/logs/session.ts";
import { notedFacts, summariseNoted } from "../../../lib/logs/summary.ts";
import { TableError, type TableProblem } from "../../../lib/logs/table/problem.ts";
import { formatDuration } from "../../../lib/logs/times.ts";
import type { Analysis } from "./analysis.ts";

/** Every start has a moment of doubt. */
const DOUBT_WORTH_A_WORD_MS = 5000;

/** Notes and lap files are small. */
async function* bytesOf(file: Blob): AsyncGenerator<Uint8Array> {
  yield new Uint8Array(await file.arrayBuffer());
}

function warned(analysis: Analysis, warning: TableProblem): Analysis {
  return { ...analysis, log: { ...analysis.log, warnings: [...analysis.log.warnings, warning] } };
}

export async function withNotes(analysis: Analysis, file: Blob): Promise<Analysis> {
  const { log, laps } = analysis;
  const notes = await readNotes(bytesOf(file)).catch((error) => {
    if (error instanceof TableError) return error;
    throw error;
  });
  if (notes instanceof TableError) {
    const { cause, next } = notes.problem;
    return warned(analysis, { cause: `The unit's notes on it cannot be read. ${cause}`, next });
  }
  if (log.kind === "laps") {
    return { ...analysis, summary: summariseNoted(log, notes), laps: settledLaps(laps, notes) };
  }
  const noted = { ...analysis, summary: { ...analysis.summary, ...notedFacts(log, notes) } };
  const { doubtfulMs = 0 } = noted.summary;
  const cause = `The unit was not sure of its reading for ${formatDuration(doubtfulMs)} of it.`;
  return doubtfulMs < DOUBT_WORTH_A_WORD_MS ? noted : warned(noted, { cause });
}

/** Of a lap file: adds the laps that a power cut or a change of card has put in the others. */
export async function withSession(analysis: Analysis, others: readonly Blob[]): Promise<Analysis> {
  const lapsIn = (file: Blob): Promise<Lap[]> => readOwnLog(bytesOf(file)).then(lapsOf, () => []);
  return { ...analysis, laps: wholeSession(analysis.laps, await Promise.all(others.map(lapsIn))) };
}
