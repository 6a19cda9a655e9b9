/**
 * Reads QuickJS's own structures from its WebAssembly memory, as its interface tells too little of
 * what a heap holds. The offsets are those of quickjs.c 2025-09-13 on 32 bits, which deno.json pins.
 * tests/sdk/heap_test.ts fails if another version moves them.
 */

import type { QuickJSHandle, QuickJSRuntime } from "quickjs-emscripten-core";

/** All offsets count words of 4 bytes. */
export const RUNTIME = { atomSlots: 11, atoms: 14, cells: 20, collectAtBytes: 27 };
/** The header of all that the collector tracks. `kind` has a `CELL_KIND` and an object's class. */
export const CELL = { kind: 1, link: 2 };
export const CELL_KIND = { object: 0, variable: 3, coroutine: 4 };
export const OBJECT = { shape: 5, properties: 6, data: 8, elements: 9, elementCount: 10 };
export const SHAPE = { propertyCount: 8, deletedCount: 9, properties: 12 };
export const VARIABLE = { value: 4 };
export const STRING = { length: 1, atomKind: 2 };
export const MAP = { records: 1, count: 3 };
/** From the record's link. */
export const RECORD = { key: 4, value: 6 };
export const BOUND_FUNCTION = { argumentCount: 4, arguments: 6 };
/** In a link of a circular list. */
export const NEXT = 1;

export const CLASS = {
  object: 1,
  array: 2,
  error: 3,
  arguments: 8,
  nativeFunction: 12,
  function: 13,
  boundFunction: 14,
  generatorFunction: 16,
  regExp: 18,
  arrayBuffer: 19,
  map: 35,
  set: 36,
  weakMap: 37,
  weakSet: 38,
  promise: 51,
};

/** A value is two words: its payload, and one of these. Any other tag is a float's upper half. */
export const TAG = { first: -9, string: -7, rope: -6, object: -1, integer: 0, boolean: 1, last: 7 };
export const VALUE_WORDS = 2;
const FLOAT_TAG_ADDEND = 0x7ff80000 - TAG.first + 1;

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

function floatOf(payload: number, tag: number): number {
  floatWords[0] = payload;
  floatWords[1] = tag + FLOAT_TAG_ADDEND;
  return float[0];
}

/** Undefined for a value that is no number. */
export function numberOf(payload: number, tag: number): number | undefined {
  if (tag === TAG.integer) return payload;
  return tag < TAG.first || tag > TAG.last ? floatOf(payload, tag) : undefined;
}

/** Whether a property holds a plain value, by the first word of its entry in the shape. */
export function isDataProperty(entry: number): boolean {
  return entry >>> 30 === 0;
}

export function isFastArray(kind: number): boolean {
  return (kind & 1 << 11) !== 0;
}

/** The engine's memory as words. A pointer is the index of the word that it points to. */
export class Words {
  #all: Int32Array = new Int32Array();

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** The view is renewed when the memory has grown. */
  get all(): Int32Array {
    if (this.#all.length === 0) this.#all = new Int32Array(this.memory.buffer);
    return this.#all;
  }

  ofRuntime(runtime: QuickJSRuntime): number {
    return runtime["rt"].value >> 2;
  }

  /** The first element of a typed array. It stays where it is. */
  ofElements(array: QuickJSHandle): number {
    const object = this.all[array.value >> 2] >> 2;
    return this.all[object + OBJECT.elements] >> 2;
  }
}
