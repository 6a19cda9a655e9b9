/** One script's place in QuickJS: no more built-ins than the device has, and limits like its own. */

import releaseVariant from "@jitl/quickjs-wasmfile-release-sync";
import {
  type DisposableResult,
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from "quickjs-emscripten-core";
import { FAULTS } from "../../contract.ts";
import { MISSING_BUILTINS } from "../missing_builtins.ts";

const WASM_PAGE_BYTES = 65536;
const ENGINE_START_BYTES = 16 << 20;
const ENGINE_MAX_BYTES = 128 << 20;
const STACK_BYTES = 48 << 10;

/** QuickJS polls once in this many jumps and calls, and a loop's turn takes a few. */
const STEPS_PER_POLL = 10_000;
const LOOP_TURNS_PER_POLL = STEPS_PER_POLL / 4;

/** About how much more room the same data takes in QuickJS than in JerryScript. */
const HEAP_RATIO = 3;

/** The memory is capped because QuickJS's own limit overlooks most allocations in this build. */
export function loadQuickJs(): Promise<QuickJSWASMModule> {
  const wasmMemory = new WebAssembly.Memory({
    initial: ENGINE_START_BYTES / WASM_PAGE_BYTES,
    maximum: ENGINE_MAX_BYTES / WASM_PAGE_BYTES,
  });
  const variant = releaseVariant as unknown as QuickJSSyncVariant;
  return newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));
}

/** A script failed. The message is the cause, and then a `:line:column` for each call under way. */
export class ScriptError extends Error {}

const PRUNE = `((missing, roots) => {
  for (const [path, names] of Object.entries(missing)) {
    const [root, member] = path.split(".");
    const holder = roots[root] ?? globalThis[root];
    for (const name of names) delete (member ? holder[member] : holder)[name];
  }
})(${
  JSON.stringify(MISSING_BUILTINS)
}, { Iterator, TypedArray: Object.getPrototypeOf(Int8Array) })`;

/**
 * This build offers no way to collect cycles, and seldom does so itself. So this makes cycles until
 * one of its own has gone.
 */
const COLLECT = `((WeakRef) => () => {
  const cycle = () => { const ring = {}; return ring.ring = ring; };
  const canary = new WeakRef(cycle());
  for (let i = 0; i < 1e6 && canary.deref(); i++) cycle();
})(WeakRef)`;

const SCRIPT_NAME = "plugin.js";
const POSITION = /plugin\.js(:\d+:\d+)/g;

export class ScriptContext {
  readonly vm: QuickJSContext;
  /** Jumps and calls so far, as of the last poll. */
  steps = 0;
  readonly #heapBytes: number;
  readonly #emptyBytes: number;
  readonly #collect: QuickJSHandle;
  #pollsLeft = Infinity;

  constructor(engine: QuickJSWASMModule, heapBytes: number) {
    this.vm = engine.newContext();
    this.vm.unwrapResult(this.vm.evalCode(PRUNE)).dispose();
    this.#collect = this.vm.unwrapResult(this.vm.evalCode(COLLECT));
    this.#heapBytes = heapBytes;
    this.#emptyBytes = this.#usedBytes();
    this.vm.runtime.setMaxStackSize(STACK_BYTES);
    this.vm.runtime.setMemoryLimit(this.#emptyBytes + 2 * HEAP_RATIO * heapBytes);
    this.vm.runtime.setInterruptHandler(() => {
      this.steps += STEPS_PER_POLL;
      return --this.#pollsLeft < 0;
    });
  }

  /** Runs source text, and gives its value as a string. Traces cover the default `name` only. */
  evaluate(source: string, loopTurns: number, name = SCRIPT_NAME): string {
    const run = () => this.vm.evalCode(source, name, { type: "global", strict: true });
    return this.run(run, loopTurns, (value) => this.vm.getString(value));
  }

  /** Runs an action and the promise jobs that it queues. `read` gets its value. */
  run<T>(
    action: () => DisposableResult<QuickJSHandle, QuickJSHandle>,
    loopTurns: number,
    read: (value: QuickJSHandle) => T,
  ): T {
    this.#pollsLeft = loopTurns / LOOP_TURNS_PER_POLL;
    const result = action();
    if (result.error) throw this.#describe(result.error);
    const value = result.value.consume(read);
    if (this.vm.runtime.hasPendingJob()) {
      const { error } = this.vm.runtime.executePendingJobs();
      if (error) throw this.#describe(error);
    }
    // An async function turns its interruption into a rejection, which nothing may be watching.
    if (this.#pollsLeft < 0) throw new ScriptError(FAULTS.tooLong);
    return value;
  }

  /** An estimate of what the script would take of a JerryScript heap, once garbage has gone. */
  heapUsed(): number {
    const { steps } = this;
    this.#pollsLeft = Infinity;
    this.vm.callFunction(this.#collect, this.vm.undefined).dispose();
    this.steps = steps;
    return this.#heapWithGarbage();
  }

  checkHeap(): void {
    if (this.#heapWithGarbage() > this.#heapBytes && this.heapUsed() > this.#heapBytes) {
      throw new ScriptError(FAULTS.outOfMemory);
    }
  }

  close(): void {
    try {
      this.#collect.dispose();
      this.vm.dispose();
    } catch (error) {
      // QuickJS can leak an object when memory runs out, and then refuses to shut down.
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    }
  }

  #heapWithGarbage(): number {
    return Math.max(0, Math.round((this.#usedBytes() - this.#emptyBytes) / HEAP_RATIO));
  }

  #usedBytes(): number {
    using usage = this.vm.runtime.computeMemoryUsage();
    using bytes = this.vm.getProp(usage, "memory_used_size");
    return this.vm.getNumber(bytes);
  }

  #describe(thrown: QuickJSHandle): ScriptError {
    using error = thrown;
    const wasInterrupted = this.#pollsLeft < 0;
    this.#pollsLeft = 1;
    const text = this.vm.getString(error);
    const stack = this.vm.typeof(error) === "object" && text !== "null"
      ? this.vm.getProp(error, "stack").consume((value) => this.vm.getString(value))
      : "";
    const positions = [...stack.matchAll(POSITION)].map(([, position]) => position);
    return new ScriptError(
      [wasInterrupted ? FAULTS.tooLong : cause(text), ...positions].join("\n"),
    );
  }
}

const LONGEST_CAUSE = 200;

/** With no memory left even for an error, QuickJS throws null or nothing that can be read. */
function cause(text: string): string {
  const isOutOfMemory = ["InternalError: out of memory", "null", ""].includes(text);
  return isOutOfMemory ? FAULTS.outOfMemory : text.slice(0, LONGEST_CAUSE);
}
