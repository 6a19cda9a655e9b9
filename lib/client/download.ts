import { FILE_END_MARK } from "../../runtime/contract.ts";
import { checksumOf, viewOf } from "../bytes.ts";
import { DeviceError } from "./errors.ts";
import { fieldsOf } from "./packets.ts";

const OFFSET_BYTES = 4;
const END_BYTES = 12;

/** What tells one file's content from another's. */
export interface Fingerprint {
  bytes: number;
  /** Unsigned. */
  crc32: number;
}

/** Only a file's last packet has one. Throws if the device gave up on the file. */
export function fingerprintIn(packet: Uint8Array): Fingerprint | undefined {
  const view = fieldsOf(packet, OFFSET_BYTES);
  if (view.getUint32(0, true) !== FILE_END_MARK) return undefined;
  if (packet.length < END_BYTES) throw new DeviceError("interrupted");
  return { bytes: view.getUint32(4, true), crc32: view.getUint32(8, true) };
}

/** What has arrived of a file. Keep it after a failure, and pass it in again to resume. */
export class Download {
  /** The file's size, once the device has said it. */
  totalBytes: number | undefined;
  receivedBytes = 0;
  #buffer = new Uint8Array();

  /** `beginning` is what an earlier download of this file had received. */
  constructor(readonly path: string, beginning: Uint8Array = new Uint8Array()) {
    this.#append(beginning);
  }

  /** A copy of what has arrived, from `offset` on. It is not checked until the file is whole. */
  received(offset = 0): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(offset, this.receivedBytes);
  }

  /** Takes a notification. Gives the file after its last, and throws if it is not whole. */
  take(packet: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
    const end = fingerprintIn(packet);
    if (end === undefined) {
      const offset = viewOf(packet).getUint32(0, true);
      if (offset > this.receivedBytes) throw new DeviceError("interrupted");
      if (offset === this.receivedBytes) this.#append(packet.subarray(OFFSET_BYTES));
      return undefined;
    }
    const file = this.received();
    if (end.bytes === file.length && end.crc32 === checksumOf(file)) return file;
    // Or the file has changed since the first part came. Either way, the next try starts afresh.
    this.receivedBytes = 0;
    throw new DeviceError("checksum");
  }

  #append(data: Uint8Array): void {
    const size = this.receivedBytes + data.length;
    if (size > this.#buffer.length) {
      const larger = new Uint8Array(2 * size);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(data, this.receivedBytes);
    this.receivedBytes = size;
  }
}
