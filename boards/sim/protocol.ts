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
  "takeLog",
] as const;

export type Operation = typeof OPERATIONS[number];

export const REQUEST_NUMBERS = 10;
const HEADER_BYTES = 8 + 8 * REQUEST_NUMBERS;

/** A way to reach a running board. */
export interface Transport {
  /** Sends a request and waits for the reply. */
  exchange(request: Uint8Array): Uint8Array<ArrayBuffer>;
  close(): void;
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
