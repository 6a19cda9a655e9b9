/** Values between QuickJS and the `lm_value` structs in the runtime's memory. */

import { type QuickJSContext, type QuickJSHandle, StaticLifetime } from "quickjs-emscripten-core";
import { LIMITS, VALUE_TYPES } from "../../contract.ts";
import { numberOf, TAG, type Words } from "./layout.ts";
import type { Memory } from "./memory.ts";

export const VALUE_BYTES = 16;
const SIZE_OFFSET = 4;
const PAYLOAD_OFFSET = 8;

/** Script source for a function that gives a typed array's bytes, and undefined for the rest. */
export const BYTES_OF = `(value) => ArrayBuffer.isView(value)
  ? value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength) : undefined`;

/** The caller disposes of the handle. */
export function readValue(vm: QuickJSContext, memory: Memory, address: number): QuickJSHandle {
  const { view } = memory;
  const payload = address + PAYLOAD_OFFSET;
  switch (VALUE_TYPES[view.getUint32(address, true)]) {
    case "boolean":
      return view.getUint8(payload) ? vm.true : vm.false;
    case "number":
      return vm.newNumber(view.getFloat64(payload, true));
    case "string":
      return vm.newString(memory.readString(view.getUint32(payload, true)));
    case "bytes": {
      const start = view.getUint32(payload, true);
      const size = view.getUint32(address + SIZE_OFFSET, true);
      return vm.newArrayBuffer(memory.bytes.slice(start, start + size).buffer);
    }
    default:
      return vm.undefined;
  }
}

function borrow(value: number): QuickJSHandle {
  return new StaticLifetime(4 * value) as QuickJSHandle;
}

/** Writes the arguments of one host call. Strings and bytes go after them, up to `end`. */
export class ArgumentWriter {
  #next: number;
  #stringRoom: number = LIMITS.stringBytes;

  constructor(
    private readonly vm: QuickJSContext,
    private readonly words: Words,
    private readonly bytesOf: QuickJSHandle,
    private readonly memory: Memory,
    private address: number,
    private readonly end: number,
  ) {
    this.#next = address + LIMITS.arguments * VALUE_BYTES;
  }

  /** `value` is its address in the engine's memory, in words. */
  write(value: number): void {
    const type = this.#writePayload(value, this.address + PAYLOAD_OFFSET);
    this.memory.view.setUint32(this.address, VALUE_TYPES.indexOf(type), true);
    this.address += VALUE_BYTES;
  }

  #writePayload(value: number, payload: number): typeof VALUE_TYPES[number] {
    const { vm, memory, words: { all } } = this;
    const tag = all[value + 1];
    const number = numberOf(all[value], tag);
    if (number !== undefined) {
      memory.view.setFloat64(payload, number, true);
      return "number";
    }
    switch (tag) {
      case TAG.boolean:
        memory.view.setUint8(payload, all[value]);
        return "boolean";
      case TAG.string:
      case TAG.rope: {
        const text = vm.getString(borrow(value));
        const room = Math.min(this.#stringRoom, this.end - this.#next - LIMITS.arguments);
        const length = memory.writeString(this.#next, text, Math.max(room, 0));
        memory.view.setUint32(payload, this.#next, true);
        this.#next += length + 1;
        this.#stringRoom -= length;
        return "string";
      }
      case TAG.object:
        return this.#writeBytes(borrow(value), payload) ? "bytes" : "none";
      default:
        return "none";
    }
  }

  #writeBytes(handle: QuickJSHandle, payload: number): boolean {
    const { vm, memory } = this;
    using result = vm.callFunction(this.bytesOf, vm.undefined, handle);
    if (result.error || vm.typeof(result.value) === "undefined") return false;
    using bytes = vm.getArrayBuffer(result.value);
    const start = (this.#next + 3) & ~3;
    if (start + bytes.value.length > this.end - LIMITS.arguments) return false;
    memory.bytes.set(bytes.value, start);
    memory.view.setUint32(payload, start, true);
    memory.view.setUint32(this.address + SIZE_OFFSET, bytes.value.length, true);
    this.#next = start + bytes.value.length;
    return true;
  }
}
