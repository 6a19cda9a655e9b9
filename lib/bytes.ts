/** Reads the fields of binary formats. */

import CRC32 from "crc-32";

/** zlib's CRC-32, unsigned. */
export function checksumOf(bytes: Uint8Array): number {
  return CRC32.buf(bytes) >>> 0;
}

/** Of these bytes alone, which may be a part of a larger buffer. */
export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** The text in a field of `size` bytes, up to its first zero. */
export function textAt(bytes: Uint8Array, offset: number, size: number): string {
  return new TextDecoder().decode(bytes.subarray(offset, offset + size)).split("\0")[0];
}
