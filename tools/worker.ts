/** One call of a function in a worker: off the main thread, and with its memory given back. */

/** Says how far the work has come. */
export type Report = (done: number, total: number) => void;

type Job = (input: never, report: Report) => unknown;

/** `url` is a module that calls `serveWorker`. */
export async function runWorker<Run extends Job>(
  url: URL,
  input: Parameters<Run>[0],
  report?: Report,
): Promise<Awaited<ReturnType<Run>>> {
  const worker = new Worker(url, { type: "module" });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        if ("result" in data) resolve(data.result);
        else report?.(data.done, data.total);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message));
      };
      worker.postMessage(input);
    });
  } finally {
    worker.terminate();
  }
}

export function serveWorker(run: Job): void {
  const port = self as unknown as MessagePort;
  const report: Report = (done, total) => port.postMessage({ done, total });
  port.onmessage = async ({ data }) =>
    port.postMessage({ result: await run(data as never, report) });
}
