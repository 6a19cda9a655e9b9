/** Reads back the bundle that the device runs. */

import { READ_BACK } from "../../runtime/install/contract.ts";
import type { Connection } from "./connection.ts";
import { DeviceError } from "./errors.ts";
import { fieldsOf } from "./packets.ts";
import { GattError } from "./transport.ts";

/** What the device runs. */
export interface RunningBundle {
  /** The newest that its firmware has. */
  hostApi: number;
  /** Empty if it runs none. */
  bytes: Uint8Array;
}

export interface ReadBackOptions {
  /** Bundles that it may be running. One with the same size and checksum is not sent again. */
  known?: readonly Uint8Array[];
  onProgress?(receivedBytes: number, totalBytes: number): void;
}

const OFFSET_BYTES = 4;
const CHECKSUM_BYTES = 4;
/** No board has a slot of this size. */
const MOST_BYTES = 16 * 1024 * 1024;
const PATIENCE_MS = 5000;
/** In a row, and with no byte gained. */
const MOST_FAILURES = 3;

function u32At(bytes: Uint8Array, offset: number): number {
  return fieldsOf(bytes, offset + Uint32Array.BYTES_PER_ELEMENT).getUint32(offset, true);
}

/** A phone's stack can drop a notification. The rest is then asked for again. */
async function receive(
  connection: Connection,
  sizeBytes: number,
  onProgress: ReadBackOptions["onProgress"],
): Promise<Uint8Array> {
  const bytes = new Uint8Array(sizeBytes);
  let received = 0;
  for (let failures = 0; received < sizeBytes;) {
    const from = received;
    await connection.exchange(READ_BACK, {
      start: () => connection.write(READ_BACK, new Uint8Array(Uint32Array.of(from).buffer)),
      hear(packet) {
        const [offset, data] = [u32At(packet, 0), packet.subarray(OFFSET_BYTES)];
        // Before the first piece, one out of turn is left over from the last request.
        if (offset !== received) return received > from || undefined;
        if (offset + data.length > sizeBytes) throw new DeviceError("garbled");
        bytes.set(data, offset);
        received += data.length;
        onProgress?.(received, sizeBytes);
        return received === sizeBytes || undefined;
      },
      patienceMs: PATIENCE_MS,
    }).catch((error) => {
      failures = received > from ? 0 : failures + 1;
      if (!(error instanceof DeviceError) || failures === MOST_FAILURES) throw error;
    });
  }
  return bytes;
}

/** Undefined if the firmware cannot tell, as release 1's cannot. */
export async function runningBundle(
  connection: Connection,
  { known = [], onProgress }: ReadBackOptions,
): Promise<RunningBundle | undefined> {
  const status = await connection.read(READ_BACK).catch((error) => {
    if (!(error instanceof GattError && error.problem === "absent")) throw error;
  });
  if (!status) return undefined;
  const [hostApi, sizeBytes, checksum] = [0, 4, 8].map((offset) => u32At(status, offset));
  if (sizeBytes > MOST_BYTES) throw new DeviceError("tooLarge");
  const same = known.find((bytes) =>
    sizeBytes >= CHECKSUM_BYTES && bytes.length === sizeBytes &&
    u32At(bytes, sizeBytes - CHECKSUM_BYTES) === checksum
  );
  return { hostApi, bytes: same ?? await receive(connection, sizeBytes, onProgress) };
}
