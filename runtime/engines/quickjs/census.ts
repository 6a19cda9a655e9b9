/** Counts what is alive in QuickJS, at the price that each thing has in a JerryScript heap. */

import {
  BOUND_FUNCTION,
  CELL,
  CELL_KIND,
  CLASS,
  isDataProperty,
  isFastArray,
  MAP,
  NEXT,
  numberOf,
  OBJECT,
  RECORD,
  RUNTIME,
  SHAPE,
  STRING,
  TAG,
  VARIABLE,
} from "./layout.ts";

/** From JerryScript's ecma-globals.h, with 16-bit pointers. */
const BYTES = {
  plainObject: 8,
  /** Arrays, functions and other built-in kinds. */
  object: 24,
  array: 16,
  buffer: 12,
  /** With a share of the scope that it keeps alive. */
  closure: 32,
  propertyPair: 16,
  /** For each property of an object that has `HASHED_FROM` or more. */
  hashEntry: 8,
  slot: 4,
  number: 8,
  stringHeader: 8,
  variable: 12,
  /** Mostly its `stack`, an array of strings. */
  error: 160,
  regExp: 120,
  collection: 44,
  promise: 80,
  coroutine: 120,
};
const HASHED_FROM = 16;
const ARRAY_STEP_BYTES = 8 * BYTES.slot;
/** A whole number below this lies in its slot. Every other takes a cell, in each place it is in. */
const DIRECT_INTEGERS = 2 ** 27;
/** QuickJS keeps `length`, `name` and `prototype` from the start; JerryScript on first use. */
const LAZY_FUNCTION_PROPERTIES = 3;

function roundUp(bytes: number, step: number): number {
  return Math.ceil(bytes / step) * step;
}

export interface Census {
  bytes: number;
  /** Of the largest array, collection or string: one that grows needs room to move to. */
  largestBlockBytes: number;
  secondBlockBytes: number;
}

class Counter implements Census {
  bytes = 0;
  largestBlockBytes = 0;
  secondBlockBytes = 0;
  readonly #strings = new Set<number>();

  constructor(private readonly words: Int32Array) {}

  /** Names of properties, and strings from the source. A free slot has its low bit set. */
  addAtoms(runtime: number): void {
    const { words } = this;
    const atoms = words[runtime + RUNTIME.atoms] >> 2;
    for (let index = words[runtime + RUNTIME.atomSlots] - 1; index > 0; index--) {
      const atom = words[atoms + index];
      if ((atom & 1) === 0) this.bytes += this.#stringBytes(atom >> 2);
    }
  }

  addCells(runtime: number): void {
    const { words } = this;
    const head = runtime + RUNTIME.cells;
    for (let link = words[head + NEXT] >> 2; link !== head; link = words[link + NEXT] >> 2) {
      const cell = link - CELL.link;
      const kind = words[cell + CELL.kind] & 0xf;
      if (kind === CELL_KIND.object) {
        this.#addObject(cell);
      } else if (kind === CELL_KIND.variable) {
        this.bytes += BYTES.variable;
        this.#addValue(words[cell + VARIABLE.value] >> 2);
      } else if (kind === CELL_KIND.coroutine) {
        this.bytes += BYTES.coroutine;
      }
    }
  }

  #addObject(object: number): void {
    const { words } = this;
    const kind = words[object + CELL.kind];
    const data = words[object + OBJECT.data] >> 2;
    switch (kind >>> 16) {
      case CLASS.object:
        return this.#addWithProperties(object, BYTES.plainObject, 0);
      case CLASS.array:
      case CLASS.arguments:
        if (isFastArray(kind)) this.#addElements(object);
        return this.#addWithProperties(object, BYTES.array, 1);
      case CLASS.function:
      case CLASS.generatorFunction:
        return this.#addWithProperties(object, BYTES.closure, LAZY_FUNCTION_PROPERTIES);
      case CLASS.nativeFunction:
        return this.#addWithProperties(object, BYTES.object, LAZY_FUNCTION_PROPERTIES);
      case CLASS.boundFunction: {
        const count = words[data + BOUND_FUNCTION.argumentCount];
        this.#addValues(data + BOUND_FUNCTION.arguments, count);
        this.bytes += BYTES.object + BYTES.slot * count;
        return;
      }
      case CLASS.arrayBuffer:
        return this.#addWithProperties(object, BYTES.buffer + roundUp(words[data], 8), 0);
      case CLASS.map:
      case CLASS.weakMap:
        return this.#addCollection(object, 2);
      case CLASS.set:
      case CLASS.weakSet:
        return this.#addCollection(object, 1);
      case CLASS.error:
        return this.#addWithProperties(object, BYTES.error, 0);
      case CLASS.regExp:
        return this.#addWithProperties(object, BYTES.regExp, 0);
      case CLASS.promise:
        return this.#addWithProperties(object, BYTES.promise, 0);
      default:
        return this.#addWithProperties(object, BYTES.object, 0);
    }
  }

  /** `builtIn` of its properties take no room of their own in JerryScript. */
  #addWithProperties(object: number, ownBytes: number, builtIn: number): void {
    const { words } = this;
    const shape = words[object + OBJECT.shape] >> 2;
    const values = words[object + OBJECT.properties] >> 2;
    const slots = words[shape + SHAPE.propertyCount];
    const count = Math.max(slots - words[shape + SHAPE.deletedCount] - builtIn, 0);
    this.bytes += ownBytes + BYTES.propertyPair * Math.ceil(count / 2);
    if (count >= HASHED_FROM) this.bytes += BYTES.hashEntry * count;
    for (let index = builtIn; index < slots; index++) {
      const entry = words[shape + SHAPE.properties + 2 * index];
      if (isDataProperty(entry)) this.#addValue(values + 2 * index);
    }
  }

  #addElements(array: number): void {
    const { words } = this;
    const count = words[array + OBJECT.elementCount];
    // `new Array(n)` has no elements yet, but JerryScript sets their room aside.
    const length = words[words[array + OBJECT.properties] >> 2];
    this.#addBlock(roundUp(BYTES.slot * Math.max(count, length), ARRAY_STEP_BYTES));
    this.#addValues(words[array + OBJECT.elements] >> 2, count);
  }

  #addCollection(object: number, slotsPerRecord: number): void {
    const { words } = this;
    const state = words[object + OBJECT.data] >> 2;
    const head = state + MAP.records;
    this.#addWithProperties(object, BYTES.collection, 0);
    this.#addBlock(BYTES.slot * slotsPerRecord * words[state + MAP.count]);
    for (let link = words[head + NEXT] >> 2; link !== head; link = words[link + NEXT] >> 2) {
      this.#addValue(link + RECORD.key);
      this.#addValue(link + RECORD.value);
    }
  }

  #addValues(first: number, count: number): void {
    for (let index = 0; index < count; index++) this.#addValue(first + 2 * index);
  }

  #addValue(value: number): void {
    const payload = this.words[value];
    const tag = this.words[value + 1];
    if (tag === TAG.string || tag === TAG.rope) {
      this.#addString(payload >> 2, tag === TAG.rope);
      return;
    }
    const number = numberOf(payload, tag) ?? 0;
    const isDirect = Number.isInteger(number) && Math.abs(number) < DIRECT_INTEGERS;
    if (!isDirect) this.bytes += BYTES.number;
  }

  /** A rope is a string in pieces, which JerryScript would have joined. */
  #addString(string: number, isRope: boolean): void {
    const isAtom = !isRope && this.words[string + STRING.atomKind] >>> 30 !== 0;
    if (isAtom || this.#strings.has(string)) return;
    this.#strings.add(string);
    this.#addBlock(this.#stringBytes(string));
  }

  #stringBytes(string: number): number {
    const length = this.words[string + STRING.length];
    const bytesPerLetter = length < 0 ? 3 : 1;
    return BYTES.stringHeader + roundUp(bytesPerLetter * (length & 0x7fffffff), 8);
  }

  #addBlock(bytes: number): void {
    this.bytes += bytes;
    this.secondBlockBytes = Math.max(
      this.secondBlockBytes,
      Math.min(this.largestBlockBytes, bytes),
    );
    this.largestBlockBytes = Math.max(this.largestBlockBytes, bytes);
  }
}

/** It counts QuickJS's own built-ins too, and cycles that have not been collected. */
export function takeCensus(words: Int32Array, runtime: number): Census {
  const counter = new Counter(words);
  counter.addAtoms(runtime);
  counter.addCells(runtime);
  return counter;
}
