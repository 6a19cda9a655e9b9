/** The engine interface on QuickJS: the imports of engine.c. It needs nothing of Deno's. */

import type { QuickJSHandle, QuickJSWASMModule } from "quickjs-emscripten-core";
import { LIMITS } from "../../contract.ts";
import { ScriptContext, ScriptError } from "./context.ts";
import type { HostResult } from "./functions.ts";
import { VALUE_WORDS } from "./layout.ts";
import { Memory } from "./memory.ts";
import { prepare, type Preparer } from "./prepare.ts";
import { ArgumentWriter, BYTES_OF, readValue, VALUE_BYTES } from "./values.ts";

export interface EngineExports {
  memory: WebAssembly.Memory;
  exchangeAddress(): number;
  exchangeBytes(): number;
  hostFunctionCount(): number;
  hostFunctionName(script: number, index: number): number;
  hostInvoke(script: number, index: number, count: number): number;
}

/** Measuring a heap walks all of it, so it is done in each handler's first calls and then seldom. */
const FIRST_CALLS = 2;
const CALLS_PER_HEAP_CHECK = 31;
/** It is also done in a call that takes this much longer than the handler's last. */
const UNUSUAL = { factor: 1.5, extraMs: 1 };
const FAULTED = -1;

/** One plugin's script. Numbers that stand for C pointers are addresses in the runtime's memory. */
class Script {
  readonly context: ScriptContext;
  readonly #bytesOf: QuickJSHandle;
  readonly #history = new Map<string, { calls: number; lastMs: number }>();

  constructor(
    engine: QuickJSWASMModule,
    private readonly runtime: EngineExports,
    private readonly memory: Memory,
    private readonly address: number,
    heapBytes: number,
  ) {
    this.context = new ScriptContext(engine, heapBytes);
    const { vm } = this.context;
    this.#bytesOf = vm.unwrapResult(vm.evalCode(BYTES_OF));
    using host = vm.newObject();
    for (let index = 0; index < runtime.hostFunctionCount(); index++) {
      const nameAddress = runtime.hostFunctionName(address, index);
      if (nameAddress === 0) continue;
      const name = memory.readString(nameAddress);
      using hostFunction = this.context.hostFunction(name, this.#invoke.bind(this, index));
      vm.setProp(host, name, hostFunction);
    }
    vm.setProp(vm.global, "__host", host);
  }

  call(name: string, argsAddress: number, count: number, limitMs: number): boolean {
    const { vm } = this.context;
    using handlers = vm.getProp(vm.global, "__plugin");
    using handler = vm.getProp(handlers, name);
    if (vm.typeof(handler) !== "function") return false;
    const args = Array.from(
      { length: count },
      (_, i) => readValue(vm, this.memory, argsAddress + i * VALUE_BYTES),
    );
    const { calls, lastMs } = this.#history.get(name) ?? { calls: 0, lastMs: 0 };
    const isWatched = calls < FIRST_CALLS || calls % CALLS_PER_HEAP_CHECK === 0;
    const allowance = {
      loopTurns: LIMITS.loopTurns,
      // `start` has what loading left of their common limit.
      timeMs: limitMs - (name === "start" ? this.context.lastCallMs : 0),
      watchAfterMs: isWatched ? 0 : UNUSUAL.factor * lastMs + UNUSUAL.extraMs,
    };
    try {
      return this.context.run(
        () => vm.callFunction(handler, handlers, args),
        allowance,
        (value) => vm.eq(value, vm.true),
      );
    } finally {
      this.#history.set(name, { calls: calls + 1, lastMs: this.context.lastCallMs });
      for (const arg of args) arg.dispose();
    }
  }

  close(): void {
    this.#bytesOf.dispose();
    this.context.close();
  }

  #invoke(index: number, first: number, given: number): HostResult {
    const { runtime, memory } = this;
    const { vm, words } = this.context;
    const result = runtime.exchangeAddress();
    const end = result + runtime.exchangeBytes();
    const writer = new ArgumentWriter(vm, words, this.#bytesOf, memory, result + VALUE_BYTES, end);
    const count = Math.min(given, LIMITS.arguments);
    for (let i = 0; i < count; i++) writer.write(first + VALUE_WORDS * i);

    const message = runtime.hostInvoke(this.address, index, count);
    if (message === 0) return readValue(vm, memory, result);
    // Made by the script's own constructor, so that it has a stack.
    const source = `new TypeError(${JSON.stringify(memory.readString(message))})`;
    const made = vm.evalCode(source);
    return { error: made.error ?? made.value };
  }
}

export class QuickJsBinding {
  readonly #scripts = new Map<number, Script>();
  #runtime!: EngineExports;
  #memory!: Memory;

  constructor(
    private readonly engine: QuickJSWASMModule,
    private readonly preparer: Preparer = prepare,
  ) {}

  /** Call this before the runtime starts. */
  attach(runtime: EngineExports): void {
    this.#runtime = runtime;
    this.#memory = new Memory(runtime.memory);
  }

  readonly imports = {
    open: (
      address: number,
      source: number,
      heapBytes: number,
      limitMs: number,
      ...error: ErrorBuffer
    ): boolean => {
      const script = new Script(this.engine, this.#runtime, this.#memory, address, heapBytes);
      this.#scripts.set(address, script);
      const outcome = this.#attempt(address, error, () => {
        const text = this.#memory.readString(source);
        script.context.load(text, limitMs, this.preparer(text));
        return true;
      });
      return outcome !== FAULTED;
    },
    call: (
      address: number,
      name: number,
      args: number,
      count: number,
      limitMs: number,
      ...error: ErrorBuffer
    ) =>
      this.#attempt(
        address,
        error,
        () => this.#scripts.get(address)!.call(this.#memory.readString(name), args, count, limitMs),
      ),
    trace: (address: number, ...[buffer, size]: ErrorBuffer): void => {
      const report = this.#memory.readString(buffer) + this.#scripts.get(address)!.context.trace();
      this.#memory.writeString(buffer, report, size - 1);
    },
    heapUsed: (address: number): number => this.#scripts.get(address)!.context.heapUsed(),
    steps: (address: number): number => this.#scripts.get(address)!.context.steps,
    close: (address: number): void => {
      this.#scripts.get(address)!.close();
      this.#scripts.delete(address);
    },
  };

  #attempt(address: number, [buffer, size]: ErrorBuffer, action: () => boolean): number {
    try {
      return Number(action());
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.#memory.writeString(buffer, error.message, size - 1);
      this.imports.close(address);
      return FAULTED;
    }
  }
}

type ErrorBuffer = [address: number, size: number];
