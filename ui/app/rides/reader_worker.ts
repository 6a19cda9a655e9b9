/// <reference lib="dom" />

/** Reads and analyses a log away from the page, which so stays smooth. */

import type { Log, TimingLine } from "../../../lib/logs/log.ts";
import type { Estimator } from "../../../lib/logs/loggers/estimate.ts";
import { checkLogSize, readLog } from "../../../lib/logs/read.ts";
import { TableError, type TableProblem } from "../../../lib/logs/table/mod.ts";
import { ESTIMATOR_FILE } from "../../simulator/assets.ts";
import { analysed, type Analysis } from "./analysis.ts";

export interface ReaderRequest {
  file: Blob;
  /** The rider's start lines. */
  lines: readonly TimingLine[];
}

export type ReaderMessage = { share: number } | { analysis: Analysis } | { problem: TableProblem };

/** Small enough that a piece's rows die young, and cost the garbage collector little. */
const PIECE_BYTES = 1 << 16;
const READ_BYTES = 1 << 21;

function send(message: ReaderMessage, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

async function* bytesOf(file: Blob): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < file.size; offset += READ_BYTES) {
    send({ share: offset / file.size });
    const bytes = new Uint8Array(await file.slice(offset, offset + READ_BYTES).arrayBuffer());
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }
}

function buffersOf({ columns, track }: Log): ArrayBuffer[] {
  return [...new Set([...columns, ...Object.values(track ?? {})].map((column) => column.buffer))];
}

async function startEstimator(): Promise<Estimator> {
  const { Motion } = await import("../../../boards/sim/motion.ts");
  const response = await fetch(new URL(ESTIMATOR_FILE, import.meta.url));
  // Not every static host gives the media type that `compileStreaming` insists on.
  return Motion.from(await WebAssembly.compile(await response.arrayBuffer()));
}

async function analyse({ file, lines }: ReaderRequest): Promise<Analysis> {
  checkLogSize(file.size);
  const log = await readLog(bytesOf(file), { startEstimator });
  if (log.kind !== "regular" || !log.track || lines.length === 0) return analysed(log);
  // A ride whose file has no laps gets those of the first of the rider's lines that gives any.
  const timing = await import("../../../lib/logs/track/timing.ts").catch(() => undefined);
  for (const ridersLine of lines) {
    const timed = timing?.withLine(log, ridersLine);
    if (timed?.kind === "samples") return { ...analysed(timed), ridersLine };
  }
  return analysed(log);
}

function problemIn(error: unknown): TableProblem {
  if (error instanceof TableError) return error.problem;
  const cause = `The file cannot be read: ${(error as Error).message}`;
  const next = "Other loggers' files need the internet once, to load their reader.";
  return navigator.onLine ? { cause } : { cause, next };
}

self.onmessage = async ({ data }: MessageEvent<ReaderRequest>) => {
  try {
    const analysis = await analyse(data);
    send({ analysis }, buffersOf(analysis.log));
  } catch (error) {
    send({ problem: problemIn(error) });
  }
};
