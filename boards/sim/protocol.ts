/**
 * How the simulated board is driven, the same way in WebAssembly and over a pipe. A request is an
 * operation and a size (32 bits each), ten doubles, and that many bytes. A reply is a size and that
 * many bytes. The build turns this into `generated/sim.h`; `requests.c` says what each one does.
 */

export const OPERATIONS = [
  "flash",
  "mount",
  "writeStore",
  "readStore",
  "powerOn",
  "powerOff",
  "advance",
  "skip",
  "contact",
  "pose",
  "ride",
  "show",
  "connectImu",
  "setting",
  "redraw",
  "pixels",
  "texts",
  "status",
  "engine",
  "heap",
  "frameCost",
  "glyphs",
  "takeLog",
  "planPowerCut",
  "setBattery",
  "setClock",
  "insertCard",
  "shapeCard",
  "stallCard",
  "listCard",
  "readCard",
  "writeCard",
  "removeFromCard",
  "scan",
  "transmit",
  "receive",
] as const;

/** What the simulated radio sends to its client. */
export const AIRINGS = ["response", "notification", "pairing", "drop"] as const;

export type Operation = typeof OPERATIONS[number];

export const REQUEST_NUMBERS = 10;
const HEADER_BYTES = 8 + 8 * REQUEST_NUMBERS;

/** A way to reach a running board. */
export interface Transport {
  /** Sends a request and waits for the reply. */
  exchange(request: Uint8Array): Uint8Array<ArrayBuffer>;
  close(): void;
}

/** Carries out an operation, and gives its reply. */
export type Request = (
  operation: Operation,
  values?: readonly (number | boolean)[],
  data?: Uint8Array,
) => Uint8Array<ArrayBuffer>;

const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** A terminated string, and what follows it. */
export function encodeString(text: string, rest: Uint8Array = new Uint8Array()): Uint8Array {
  const start = encoder.encode(`${text}\0`);
  const bytes = new Uint8Array(start.length + rest.length);
  bytes.set(start);
  bytes.set(rest, start.length);
  return bytes;
}

export function decodeStrings(bytes: Uint8Array): string[] {
  return decoder.decode(bytes).split("\0").slice(0, -1);
}

export function encodeRequest(
  operation: Operation,
  numbers: readonly number[],
  data: Uint8Array,
): Uint8Array {
  const request = new Uint8Array(HEADER_BYTES + data.length);
  new Uint32Array(request.buffer, 0, 2).set([OPERATIONS.indexOf(operation), data.length]);
  new Float64Array(request.buffer, 8, REQUEST_NUMBERS).set(numbers);
  request.set(data, HEADER_BYTES);
  return request;
}
