/// <reference lib="dom" />

import { TableError, type TableProblem } from "../../../lib/logs/table/problem.ts";
import { READER_FILE } from "../assets.ts";
import type { Analysis } from "./analysis.ts";
import type { ReaderMessage, ReaderRequest } from "./reader_worker.ts";

export type { Analysis };

export function describeProblem({ line, cause, next }: TableProblem): string {
  return [line && `Line ${line}:`, cause, next].filter(Boolean).join(" ");
}

/** Reads a log in a worker. Rejects with a `TableError`. */
export function analyse(
  request: ReaderRequest,
  onProgress: (share: number) => void,
): Promise<Analysis> {
  const worker = new Worker(new URL(READER_FILE, import.meta.url), { type: "module" });
  const analysis = new Promise<Analysis>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ReaderMessage>) => {
      if ("share" in data) onProgress(data.share);
      else if ("analysis" in data) resolve(data.analysis);
      else reject(new TableError(data.problem));
    };
    worker.onerror = () => {
      reject(new TableError({ cause: "The log reader did not start.", next: "Reload the app." }));
    };
  });
  worker.postMessage(request);
  return analysis.finally(() => worker.terminate());
}
