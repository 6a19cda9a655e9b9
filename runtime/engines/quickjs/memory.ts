const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** A WebAssembly module's memory. The views are renewed when it has grown. */
export class Memory {
  #bytes: Uint8Array = new Uint8Array();
  #view: DataView = new DataView(this.#bytes.buffer);

  constructor(private readonly memory: WebAssembly.Memory) {}

  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) {
      this.#bytes = new Uint8Array(this.memory.buffer);
      this.#view = new DataView(this.memory.buffer);
    }
    return this.#bytes;
  }

  get view(): DataView {
    return this.bytes && this.#view;
  }

  readString(address: number): string {
    return decoder.decode(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }

  /** Writes as much as fits in `longest` bytes, and then a terminator. Gives the length. */
  writeString(address: number, text: string, longest: number): number {
    const { written } = encoder.encodeInto(text, this.bytes.subarray(address, address + longest));
    this.bytes[address + written] = 0;
    return written;
  }
}
