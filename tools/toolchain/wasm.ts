/** C to WebAssembly with a Clang from npm, so that users need no compiler of their own. */

import { proxy } from "comlink";
import config from "../../deno.json" with { type: "json" };
import { cachedFile, findCachedFile } from "../base/cache.ts";
import { Failure } from "../base/diagnostic.ts";
import { type Report, withProgress } from "../base/progress.ts";
import { startWorker } from "../base/worker.ts";
import type { ClangJob, runClang } from "./clang_worker.ts";
import { filesOfUnit, type Program, type SourceTree, sourceTree } from "./program.ts";

const CLANG = config.imports["@yowasp/clang"];
const LINK_FLAGS = ["-mexec-model=reactor", "-Wl,--strip-debug", "-Wl,-z,stack-size=262144"];

/**
 * Compiles a program, or takes it from the cache. The module exports its memory, `_initialize` and
 * each function marked `__attribute__((export_name("...")))`.
 */
export async function compileWasm(program: Program): Promise<Uint8Array<ArrayBuffer>> {
  const tree = sourceTree(program);
  const activity = `Compiling the ${program.name} to WebAssembly (once)`;
  const path = await cachedFile(
    `${program.name}.wasm`,
    [tree, LINK_FLAGS, CLANG],
    (output) => withProgress(activity, (report) => compileAndLink(tree, output, report)),
  );
  return Deno.readFile(path);
}

/** Each unit's object is cached too, so that an edit to one C file costs seconds. */
async function compileAndLink(tree: SourceTree, output: string, report: Report): Promise<void> {
  const units = tree.units.map((path, index) => {
    const files = filesOfUnit(tree, path);
    return { path, files, object: `${index}.o`, inputs: [files, tree.flags, CLANG] };
  });
  const job: ClangJob = { objects: {}, compilations: [], linkFlags: LINK_FLAGS };
  for (const { path, files, object, inputs } of units) {
    const cached = findCachedFile("unit.o", inputs);
    if (cached !== undefined) job.objects[object] = await Deno.readFile(cached);
    // This Clang is pinned, so a warning is always the sources' fault.
    else job.compilations.push({ files, args: [...tree.flags, "-Werror", path], object });
  }

  using clang = startWorker<typeof runClang>(new URL("./clang_worker.ts", import.meta.url));
  const { wasm, objects, log } = await clang.call(job, proxy(report));
  if (wasm === undefined) throw new Failure({ cause: `The C sources do not compile.\n${log}` });
  for (const { object, inputs } of units) {
    await cachedFile("unit.o", inputs, (path) => Deno.writeFile(path, objects[object]));
  }
  await Deno.writeFile(output, wasm);
}
