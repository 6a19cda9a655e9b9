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
import { FAULTS, LIMITS } from "../../contract.ts";
import { ADAPT_BUILT_INS, WATCH_GROWTH } from "./built_ins.ts";
import { PARSING_US_PER_BYTE } from "./durations.ts";
import { type HostFunction, HostFunctions, type HostResult } from "./functions.ts";
import { Heap } from "./heap.ts";
import { Words } from "./layout.ts";
import { COUNTER } from "./metering.ts";
import { columnsOf, prepare, type Prepared } from "./prepare.ts";
import { Stopwatch } from "./stopwatch.ts";

const WASM_PAGE_BYTES = 65536;
const ENGINE_START_BYTES = 16 << 20;
const ENGINE_MAX_BYTES = 128 << 20;

/** Calls go as deep in this as in the chip's 20 KB, or a little less: under 80 plain ones. */
const STACK_BYTES = 16_000;
/** For the parser, which recurses where JerryScript's does not, and for the binding's own calls. */
const AMPLE_STACK_BYTES = 96 << 10;
/** No single block can be this many times the heap. All together are for `Heap` to judge. */
const LARGEST_BLOCK_IN_HEAPS = 8;

/** QuickJS interrupts once in this many jumps and calls. */
const STEPS_PER_INTERRUPT = 10_000;
/** Stops what the metering cannot see, such as a regular expression's backtracking. */
const UNMETERED_US_PER_STEP = 0.5;

/** A call that is watched is polled this often in the device's time, or at each `POLL_PART` more. */
const POLL_US = 200;
const POLL_PART = 0.03;
/** From here on, a fault will say where the heap grew. */
const NEARLY_FULL = 0.6;

const SCRIPT_NAME = "plugin.js";
const POSITION = /plugin\.js:(\d+):(\d+)/g;
const LONGEST_CAUSE = 200;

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

/** What one call may use. */
export interface Allowance {
  loopTurns: number;
  timeMs: number;
  /** Until then the heap is looked at only if the call makes a large array. */
  watchAfterMs: number;
}

type Outcome = DisposableResult<QuickJSHandle, QuickJSHandle>;

export class ScriptContext {
  readonly vm: QuickJSContext;
  readonly words: Words;
  /** The script's own jumps and calls so far, as of the last interrupt. */
  steps = 0;
  readonly #functions: HostFunctions;
  readonly #heap: Heap;
  readonly #counters: QuickJSHandle;
  readonly #stopwatch: Stopwatch;
  #source = "";
  #originalColumn: ReturnType<typeof columnsOf> | undefined;
  #allowance: Allowance = { loopTurns: 0, timeMs: 0, watchAfterMs: 0 };
  #interrupts = 0;
  #interruptsLeft = Infinity;
  #growthStack: QuickJSHandle | undefined;
  /** Set once it has passed a limit. It cannot catch that and go on, as it cannot on the device. */
  #fault: string | undefined;

  constructor(engine: QuickJSWASMModule, heapBytes: number) {
    const vm = this.vm = engine.newContext();
    const words = this.words = new Words(engine.getWasmMemory());
    this.#functions = new HostFunctions(engine, vm);
    vm.unwrapResult(vm.evalCode(ADAPT_BUILT_INS)).dispose();
    const { length } = Object.keys(COUNTER);
    this.#counters = vm.unwrapResult(vm.evalCode(`new Float64Array(${length})`));
    this.#stopwatch = new Stopwatch(words, words.ofElements(this.#counters));
    this.#heap = new Heap(vm, words, heapBytes);
    vm.runtime.setInterruptHandler(() => {
      this.steps = ++this.#interrupts * STEPS_PER_INTERRUPT - this.#stopwatch.checks;
      return --this.#interruptsLeft < 0 || this.#fault !== undefined;
    });
  }

  /** The estimate of what the last call took on the device. */
  get lastCallMs(): number {
    return this.#stopwatch.elapsedUs / 1000;
  }

  /** Runs a script's top level. */
  load(source: string, timeMs: number, prepared: Prepared = prepare(source)): void {
    const { vm } = this;
    const { meteredSource, size } = prepared;
    this.#source = source;
    if (size.parsingBytes > this.#heap.capacityBytes) throw new ScriptError(FAULTS.outOfMemory);
    vm.runtime.setMaxStackSize(AMPLE_STACK_BYTES);
    const compiled = vm.evalCode(meteredSource, SCRIPT_NAME, { type: "global", strict: true });
    if (compiled.error) throw this.#describe(compiled.error);
    using main = compiled.value;
    using poll = this.#functions.add("poll", (_, count) => this.#poll(count > 0));
    this.#heap.begin(size);
    vm.runtime.setMemoryLimit(LARGEST_BLOCK_IN_HEAPS * this.#heap.capacityBytes + (1 << 20));
    const allowance = { loopTurns: 10 * LIMITS.loopTurns, timeMs, watchAfterMs: 0 };
    const start = (): Outcome => vm.callFunction(main, vm.global, this.#counters, poll);
    this.run(start, allowance, () => {}, PARSING_US_PER_BYTE * source.length);
    this.#heap.endLoading(size);
  }

  /** Runs source text that is not the script's, and gives its value as a string. */
  evaluate(source: string): string {
    const allowance = { loopTurns: LIMITS.loopTurns, timeMs: 4000, watchAfterMs: 0 };
    return this.run(() => this.vm.evalCode(source), allowance, (value) => this.vm.getString(value));
  }

  /** Runs an action and the promise jobs that it queues. `read` gets its value. */
  run<T>(
    action: () => Outcome,
    allowance: Allowance,
    read: (value: QuickJSHandle) => T,
    spentUs = 0,
  ): T {
    const { runtime } = this.vm;
    this.#allowance = allowance;
    this.#interruptsLeft = 1000 * allowance.timeMs / UNMETERED_US_PER_STEP / STEPS_PER_INTERRUPT;
    this.#stopwatch.restart(spentUs);
    this.#stopwatch.pollIn(POLL_US + 1000 * Math.min(allowance.watchAfterMs, allowance.timeMs));
    runtime.setMaxStackSize(STACK_BYTES);
    const result = action();
    if (result.error) throw this.#describe(result.error);
    const value = result.value.consume(read);
    if (runtime.hasPendingJob()) {
      const { error } = runtime.executePendingJobs();
      if (error) throw this.#describe(error);
    }
    this.#checkLimits(false);
    if (this.#fault !== undefined) throw new ScriptError(this.#fault);
    return value;
  }

  /** A function that the script can call, until it has passed a limit. */
  hostFunction(name: string, run: HostFunction): QuickJSHandle {
    return this.#functions.add(
      name,
      (first, count) => this.#fault === undefined ? run(first, count) : { error: this.vm.null },
    );
  }

  /** The calls under way, as they end a `ScriptError`. */
  trace(): string {
    return this.#positions(this.#aside(() => this.vm.evalCode("new Error().stack")));
  }

  /** An estimate of what the script would take of a JerryScript heap, once garbage has gone. */
  heapUsed(): number {
    return this.#heap.usedBytes();
  }

  close(): void {
    try {
      this.#growthStack?.dispose();
      this.#counters.dispose();
      this.vm.dispose();
    } catch (error) {
      // QuickJS can leak an object when memory runs out, and then refuses to shut down.
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    }
  }

  #poll(mustLook: boolean): HostResult {
    const { elapsedUs } = this.#stopwatch;
    this.#checkLimits(mustLook);
    if (this.#fault === undefined) {
      this.#stopwatch.pollIn(Math.max(POLL_US, POLL_PART * elapsedUs));
      return this.vm.undefined;
    }
    this.#stopwatch.pollIn(0);
    return { error: this.vm.null };
  }

  #checkLimits(mustLook: boolean): void {
    if (this.#fault !== undefined) return;
    const { loopTurns, timeMs, watchAfterMs } = this.#allowance;
    if (this.#stopwatch.turns > loopTurns || this.lastCallMs > timeMs || this.#interruptsLeft < 0) {
      this.#fault = FAULTS.tooLong + this.trace();
      return;
    }
    const fullness = mustLook || this.lastCallMs >= watchAfterMs ? this.#heap.fullness() : 0;
    if (fullness > 1) {
      this.#fault = FAULTS.outOfMemory + (this.#whereItGrew() || this.trace());
    } else if (fullness > NEARLY_FULL && this.#growthStack === undefined) {
      this.vm.runtime.setMaxStackSize(AMPLE_STACK_BYTES);
      const watch = this.vm.evalCode(`(${WATCH_GROWTH})()`);
      if (watch.error) watch.dispose();
      else this.#growthStack = watch.value;
      this.vm.runtime.setMaxStackSize(STACK_BYTES);
    }
  }

  #whereItGrew(): string {
    const read = this.#growthStack;
    if (read === undefined) return "";
    return this.#positions(this.#aside(() => this.vm.callFunction(read, this.vm.undefined)));
  }

  /** Runs code of the binding's, however deep the script stands. Gives its value as a string. */
  #aside(action: () => Outcome): string {
    this.vm.runtime.setMaxStackSize(AMPLE_STACK_BYTES);
    using result = action();
    this.vm.runtime.setMaxStackSize(STACK_BYTES);
    return result.error ? "" : this.vm.getString(result.value);
  }

  #positions(stack: string): string {
    return [...stack.matchAll(POSITION)]
      .map(([, line, column]) => {
        this.#originalColumn ??= columnsOf(this.#source);
        return `\n:${line}:${this.#originalColumn(+line, +column)}`;
      })
      .join("");
  }

  #describe(thrown: QuickJSHandle): ScriptError {
    using error = thrown;
    if (this.#fault !== undefined) return new ScriptError(this.#fault);
    const wasInterrupted = this.#interruptsLeft < 0;
    this.#interruptsLeft = 1;
    const text = this.vm.getString(error);
    const stack = this.vm.typeof(error) === "object" && text !== "null"
      ? this.vm.getProp(error, "stack").consume((value) => this.vm.getString(value))
      : "";
    return new ScriptError(
      (wasInterrupted ? FAULTS.tooLong : cause(text)) + this.#positions(stack),
    );
  }
}

function cause(text: string): string {
  if (/^\w+Error: stack overflow$/.test(text)) return FAULTS.outOfStack;
  // With no memory left even for an error, QuickJS throws null or nothing that can be read.
  const isOutOfMemory = ["InternalError: out of memory", "null", ""].includes(text);
  return isOutOfMemory ? FAULTS.outOfMemory : text.slice(0, LONGEST_CAUSE);
}
