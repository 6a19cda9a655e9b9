/** C to WebAssembly with a Clang from npm, so that users need no compiler of their own. */

import config from "../../deno.json" with { type: "json" };
import { cachedFile } from "../cache.ts";
import { Failure } from "../diagnostic.ts";
import { withProgress } from "../progress.ts";
import type { ClangResult } from "./clang_worker.ts";
import { type Program, type SourceTree, sourceTree } from "./program.ts";

const WASM_FLAGS = ["-mexec-model=reactor", "-Wl,--strip-debug", "-Wl,-z,stack-size=262144"];

/**
 * Compiles a program, or takes it from the cache. The module exports its memory, `_initialize` and
 * each function marked `__attribute__((export_name("...")))`.
 */
export async function compileWasm(program: Program): Promise<Uint8Array<ArrayBuffer>> {
  const { files, args } = sourceTree(program);
  const job = { files, args: [...args, ...WASM_FLAGS] };
  const inputs = [job, config.imports["@yowasp/clang"]];
  const path = await cachedFile(`${program.name}.wasm`, inputs, async (output) => {
    const activity = `Compiling the ${program.name} to WebAssembly (once)`;
    await Deno.writeFile(output, await withProgress(activity, () => runClang(job)));
  });
  return Deno.readFile(path);
}

async function runClang(job: SourceTree): Promise<Uint8Array> {
  const worker = new Worker(new URL("./clang_worker.ts", import.meta.url), { type: "module" });
  try {
    const { wasm, log } = await new Promise<ClangResult>((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Failure({ cause: `Clang did not start: ${event.message}` }));
      };
      worker.postMessage(job);
    });
    if (wasm === undefined) throw new Failure({ cause: `The C sources do not compile.\n${log}` });
    if (log !== "") console.error(log);
    return wasm;
  } finally {
    worker.terminate();
  }
}
