/** Listens to the firmware's functions, measures them, and stands in for them. */

import assert from "node:assert/strict";
import type { Chip } from "./chip.ts";
import type { Elf } from "./elf.ts";

/** A function that has just been entered. It is valid only while its listeners run. */
export interface Call {
  core: number;
  /** The first six words of its arguments. */
  args: number[];
  /** Returns from it at once. */
  skip(result?: number): void;
  /** Has another function take the call, with these arguments. */
  divert(name: string, args?: number[]): void;
  onReturn(listener: (result: number) => void): void;
}

export interface Measurement {
  atMs: number;
  /** From entry to return, so with the interrupts and tasks that came between. */
  durationMs: number;
  /** Of its core, and likewise. */
  instructions: number;
  result: number;
}

type Listener = (args: number[], call: Call) => void;

const STACK_POINTER = 1;
const FIRST_ARGUMENT = 2;
const ARGUMENT_REGISTERS = [2, 3, 4, 5, 6, 7];

export class Calls {
  readonly #listeners = new Map<number, Set<Listener>>();
  /** By stack pointer. */
  readonly #awaited = new Map<number, ((result: number) => void)[]>();
  readonly #named: { name: string; listener: Listener }[] = [];

  constructor(private readonly chip: Chip, private elf: Elf) {}

  /** Gives the way to stop listening. The compiler must not have inlined the function. */
  listen(name: string, listener: Listener): () => void {
    const entry = { name, listener };
    this.#add(entry);
    this.#named.push(entry);
    return () => {
      if (!this.#named.includes(entry)) return;
      this.#named.splice(this.#named.indexOf(entry), 1);
      this.#remove(entry);
    };
  }

  /** For when another build is about to run, whose functions lie elsewhere. */
  moveTo(elf: Elf): void {
    for (const entry of this.#named) this.#remove(entry);
    this.elf = elf;
    for (const entry of this.#named) this.#add(entry);
  }

  /** The list grows as calls return. */
  measure(name: string): Measurement[] {
    const { chip } = this;
    const measurements: Measurement[] = [];
    this.listen(name, (_, { core, onReturn }) => {
      const [atMs, before] = [chip.nowUs / 1000, chip.instructions(core)];
      onReturn((result) => {
        const durationMs = chip.nowUs / 1000 - atMs;
        const instructions = chip.instructions(core) - before;
        measurements.push({ atMs, durationMs, instructions, result });
      });
    });
    return measurements;
  }

  onEntry(core: number, address: number): void {
    const { chip } = this;
    let isOver = false;
    function leave(values: number[], successor: number): void {
      assert.ok(!isOver, "A call can be skipped or diverted only once.");
      isOver = true;
      values.forEach((value, i) => chip.setRegister(core, FIRST_ARGUMENT + i, value));
      chip.divert(core, successor);
    }
    const call: Call = {
      core,
      args: ARGUMENT_REGISTERS.map((number) => chip.register(core, number)),
      skip: (result = 0) => leave([result], 0),
      divert: (name, args = []) => leave(args, this.elf.address(name)),
      onReturn: (listener) => this.#awaitReturn(chip.register(core, STACK_POINTER), listener),
    };
    for (const listener of [...this.#listeners.get(address) ?? []]) {
      if (!isOver) listener(call.args, call);
    }
  }

  onReturn(stackPointer: number, result: number): void {
    const waiting = this.#awaited.get(stackPointer);
    if (waiting === undefined) return;
    this.#awaited.delete(stackPointer);
    this.chip.awaitReturn(stackPointer, false);
    for (const resume of waiting) resume(result);
  }

  onReset(): void {
    this.#awaited.clear();
  }

  #awaitReturn(stackPointer: number, resume: (result: number) => void): void {
    const waiting = this.#awaited.get(stackPointer) ?? [];
    if (waiting.length === 0) this.chip.awaitReturn(stackPointer, true);
    this.#awaited.set(stackPointer, [...waiting, resume]);
  }

  #add({ name, listener }: { name: string; listener: Listener }): void {
    const address = this.elf.address(name);
    this.#listeners.set(address, (this.#listeners.get(address) ?? new Set()).add(listener));
    this.chip.armHook(address, true);
  }

  #remove({ name, listener }: { name: string; listener: Listener }): void {
    const address = this.elf.address(name);
    const listeners = this.#listeners.get(address)!;
    listeners.delete(listener);
    this.chip.armHook(address, listeners.size > 0);
  }
}
