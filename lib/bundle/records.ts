/** The envelope that `bundle.bin` and a `.lmp` file share, as docs/formats.md lays it out. */

import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { checksumOf } from "../bytes.ts";

export const HEADER_BYTES = 12;
export const RECORD_HEADER_BYTES = 8;
/** A record that only moves the next ones along. The runtime passes over it. */
export const PADDING_TAG = "FILL";
const TAG_BYTES = 4;
const CHECKSUM_BYTES = 4;

/** Little-endian. */
export function integer(size: number, value: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, byte) => value >>> 8 * byte);
}

export function strings(...texts: string[]): Uint8Array {
  return utf8ToBytes(texts.map((text) => `${text}\0`).join(""));
}

export function record(tag: string, ...fields: Uint8Array[]): Uint8Array {
  const body = concatBytes(...fields);
  return concatBytes(utf8ToBytes(tag), integer(4, body.length), body);
}

export interface Envelope {
  tag: string;
  format: number;
  hostApi: number;
}

export function seal({ tag, format, hostApi }: Envelope, records: Uint8Array): Uint8Array {
  const size = integer(4, HEADER_BYTES + records.length + CHECKSUM_BYTES);
  const checked = concatBytes(
    utf8ToBytes(tag),
    integer(2, format),
    integer(2, hostApi),
    size,
    records,
  );
  return concatBytes(checked, integer(CHECKSUM_BYTES, checksumOf(checked)));
}

export type Flaw = "foreign" | "torn" | "damaged" | "tooNew" | "tooLarge";

const FLAWS: Readonly<Record<Flaw, (what: string) => [cause: string, next: string]>> = {
  foreign: (what) => [`This is not a LeanOMeter ${what}.`, "Check that it is the right file."],
  torn: (what) => [`This ${what} is cut short.`, "Download or copy it again."],
  damaged: (what) => [`This ${what} is damaged.`, "Download or copy it again."],
  tooNew: (what) => [`This ${what} is made for a newer LeanOMeter.`, "Update, and try again."],
  tooLarge: (what) => [`This is too large for a ${what}.`, "Check that it is the right file."],
};

/** Why a bundle or a `.lmp` file cannot be read, in words that suit a rider and an author. */
export class Unreadable extends Error {
  override readonly name = "Unreadable";
  readonly complaint: { cause: string; next: string };

  constructor(readonly flaw: Flaw, what = "file") {
    const [cause, next] = FLAWS[flaw](what);
    super(`${cause} ${next}`);
    this.complaint = { cause, next };
  }
}

/** Runs a reader, and has its refusal name what was being read. */
export function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? new Unreadable(error.flaw, what) : error;
  }
}

export function expectSound(isSound: boolean): asserts isSound {
  if (!isSound) throw new Unreadable("damaged");
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Unreadable("damaged");
  }
}

/** Takes fields from the front of some bytes. One that passes their end is damage. */
export class Cursor {
  #taken = 0;

  /** `start` is where in their file the bytes lie. */
  constructor(private readonly bytes: Uint8Array, private readonly start = 0) {}

  get offset(): number {
    return this.start + this.#taken;
  }

  get isAtEnd(): boolean {
    return this.#taken === this.bytes.length;
  }

  take(size: number = this.bytes.length - this.#taken): Uint8Array {
    expectSound(size >= 0 && size <= this.bytes.length - this.#taken);
    return this.bytes.subarray(this.#taken, this.#taken += size);
  }

  integer(size: number): number {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  string(): string {
    const text = this.take(this.bytes.indexOf(0, this.#taken) - this.#taken);
    this.take(1);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(text);
  }
}

export interface FoundRecord {
  tag: string;
  /** Where in the file it starts. */
  offset: number;
  body: Uint8Array;
  /** With its tag and its size. */
  whole: Uint8Array;
}

/** Less any padding. */
export function readRecords(bytes: Uint8Array, start: number): FoundRecord[] {
  const found: FoundRecord[] = [];
  for (const cursor = new Cursor(bytes, start); !cursor.isAtEnd;) {
    const { offset } = cursor;
    const tag = String.fromCharCode(...cursor.take(TAG_BYTES));
    const body = cursor.take(cursor.integer(4));
    found.push({ tag, offset, body, whole: bytes.subarray(offset - start, cursor.offset - start) });
  }
  return found.filter(({ tag }) => tag !== PADDING_TAG);
}

/** Checks it against the newest that the caller knows, and gives what it holds. */
export function unseal(
  bytes: Uint8Array,
  newest: Envelope,
): { hostApi: number; records: FoundRecord[] } {
  const tag = String.fromCharCode(...bytes.subarray(0, TAG_BYTES));
  if (!newest.tag.startsWith(tag)) throw new Unreadable("foreign");
  if (bytes.length < HEADER_BYTES + CHECKSUM_BYTES) throw new Unreadable("torn");
  const header = new Cursor(bytes.subarray(TAG_BYTES));
  const [format, hostApi, size] = [header.integer(2), header.integer(2), header.integer(4)];
  // A later format may have its size and its checksum elsewhere.
  if (format > newest.format) throw new Unreadable("tooNew");
  if (bytes.length < size) throw new Unreadable("torn");
  const checked = bytes.subarray(0, -CHECKSUM_BYTES);
  const checksum = new Cursor(bytes.subarray(-CHECKSUM_BYTES)).integer(CHECKSUM_BYTES);
  expectSound(format > 0 && bytes.length === size && checksum === checksumOf(checked));
  if (hostApi > newest.hostApi) throw new Unreadable("tooNew");
  return { hostApi, records: readRecords(checked.subarray(HEADER_BYTES), HEADER_BYTES) };
}
