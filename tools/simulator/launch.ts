/** Compiles and starts the simulated board, on either engine. */

import { basename } from "node:path";
import type { Board } from "../../boards/descriptor.ts";
import { sim } from "../../boards/sim/board.ts";
import { Machine } from "../../boards/sim/machine.ts";
import { startNative } from "../../boards/sim/native_transport.ts";
import { startWasm } from "../../boards/sim/wasm_transport.ts";
import { sha256 } from "../base/cache.ts";
import { Failure, suggest } from "../base/diagnostic.ts";
import { generatedFiles } from "../toolchain/generate/mod.ts";
import { projectFiles } from "../base/project.ts";
import { findJerryScript } from "../toolchain/jerryscript.ts";
import { compileNative } from "../toolchain/native.ts";
import type { Program } from "../toolchain/program.ts";
import { compileWasm } from "../toolchain/wasm.ts";
import { cachedPrepare } from "./prepared.ts";

/** What runs the plugins. The device has JerryScript, and QuickJS needs no install. */
export type Engine = "quickjs" | "jerryscript";
export const ENGINES: readonly Engine[] = ["quickjs", "jerryscript"];

/** It stands in for `board`. Its parts are those with a header; the other C files there are entry points. */
export async function simulatorProgram(engine: Engine, board: Board = sim): Promise<Program> {
  const core = projectFiles("runtime", /^(?!runtime\/(engines|drivers)\/).*\.c$/);
  const binding = projectFiles(`runtime/engines/${engine}`, /\.c$/);
  const parts = projectFiles("boards/sim", /\.h$/).map((header) => header.replace(/h$/, "c"));
  const isNative = engine === "jerryscript";
  return {
    name: isNative ? "native simulator" : "simulator",
    sources: [...core, ...binding, ...parts, `boards/sim/main_${isNative ? "native" : "wasm"}.c`],
    generated: await generatedFiles(board),
  };
}

interface WasmSimulator {
  module: WebAssembly.Module;
  hash: string;
}

const wasmSimulators = new Map<Board, Promise<WasmSimulator>>();

function wasmSimulator(board: Board): Promise<WasmSimulator> {
  return wasmSimulators.getOrInsertComputed(board, async () => {
    const bytes = await compileWasm(await simulatorProgram("quickjs", board));
    return { module: await WebAssembly.compile(bytes), hash: sha256(bytes) };
  });
}

async function compileNativeSimulator(board: Board): Promise<string> {
  const library = findJerryScript();
  if (library === undefined) {
    throw new Failure({
      cause: "JerryScript is not installed.",
      next: "Install 3.0.0 with the options in docs/engines.md, and set JERRYSCRIPT_PREFIX.",
    });
  }
  const extraFlags = Deno.env.get("LEANOMETER_CFLAGS")?.match(/\S+/g) ?? [];
  return compileNative({
    ...await simulatorProgram("jerryscript", board),
    flags: [...extraFlags, "-isystem", library.includeFolder, library.file],
    libraries: [library.file],
  });
}

const NATIVE_SETTINGS = ["JERRYSCRIPT_PREFIX", "CC", "LEANOMETER_CFLAGS"];
const nativeSimulators = new Map<string, Promise<string>>();

/** Gives the executable's path. `LEANOMETER_CFLAGS` adds flags, such as a sanitizer's. */
export function nativeSimulator(board: Board = sim): Promise<string> {
  const key = JSON.stringify([board, NATIVE_SETTINGS.map((name) => Deno.env.get(name))]);
  return nativeSimulators.getOrInsertComputed(key, () => compileNativeSimulator(board));
}

/** It changes with whatever goes into the simulator's C: sources, board, compiler and library. */
export async function simulatorVersion(engine: Engine, board: Board): Promise<string> {
  if (engine === "jerryscript") return basename(await nativeSimulator(board));
  return (await wasmSimulator(board)).hash;
}

/** A board with nothing in its flash, and the power off. */
export async function launchMachine(engine: Engine, board: Board = sim): Promise<Machine> {
  if (engine === "quickjs") {
    return new Machine(await startWasm((await wasmSimulator(board)).module, cachedPrepare));
  }
  if (engine === "jerryscript") return new Machine(startNative([await nativeSimulator(board)]));
  throw new Failure({ cause: `Unknown engine "${engine}".`, next: suggest(engine, ENGINES) });
}
