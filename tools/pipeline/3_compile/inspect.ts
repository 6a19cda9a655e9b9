/** Reads what a script defines. It runs in QuickJS, where it can reach nothing of the user's. */

import type { QuickJSWASMModule } from "quickjs-emscripten-core";
import { LIMITS } from "../../../runtime/contract.ts";
import {
  loadQuickJs,
  ScriptContext,
  ScriptError,
} from "../../../runtime/engines/quickjs/context.ts";
import { Failure } from "../../base/diagnostic.ts";
import type { Script } from "../../../lib/bundle/plugin.ts";
import { remembered } from "../memo.ts";
import { locateFault } from "./trace.ts";

/** How a function appears in the result. */
export const FUNCTION = "\0function";

/** All that top-level code reaches of the host, through the SDK's changes to the built-ins. */
const HOST = "globalThis.__host = { log() {}, toFixed() {}, random: () => 0.5, wakeAt() {} }";

const READ = `JSON.stringify([globalThis.__definition], (_, value) =>
  typeof value === "function" ? ${JSON.stringify(FUNCTION)} : value)`;

/** A variant's script holds all of its plugins at once. */
const HEAP_BYTES = 16 * LIMITS.heapBytes;
const LOADING_MS = 60_000;

let engine: Promise<QuickJSWASMModule> | undefined;

async function run({ code, map }: Script, file: string): Promise<unknown> {
  const context = new ScriptContext(await (engine ??= loadQuickJs()), HEAP_BYTES);
  try {
    context.evaluate(HOST);
    context.load(code, LOADING_MS);
    return JSON.parse(context.evaluate(READ))[0];
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const fault = locateFault(error.message, map, file);
    throw new Failure({
      ...fault,
      cause: `The file failed while loading. ${fault.cause}`,
      next: "Its top level runs on the device too: keep it short, and to plain JavaScript.",
    });
  } finally {
    context.close();
  }
}

/** Runs the script's top level, and gives what it left in `__definition`, as plain data. */
export function inspect(script: Script, file: string): Promise<unknown> {
  return remembered("definition", script.code, () => run(script, file));
}
