/**
 * A parcel is a bundle or a firmware image on its way to the device, compressed. `update.bin` is
 * one. docs/formats.md lays it out, and runtime/install/parcel.c reads it.
 */

import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { deflateSync, inflateSync } from "fflate";
import { PARCEL, PARCEL_AT, PARCEL_KINDS } from "../runtime/install/contract.ts";
import { checksumOf, textAt, viewOf } from "./bytes.ts";

export interface FirmwareLabel {
  /** The id of the board that it is for. */
  board: string;
  version: string;
  /** Eight bytes that tell this image from every other. */
  build: Uint8Array;
}

export interface FirmwareUpdate extends FirmwareLabel {
  image: Uint8Array;
}

/** Its message goes on from the file's name: "is cut short". */
export class ParcelError extends Error {
  override readonly name = "ParcelError";
}

function nameBytes(name: string): Uint8Array {
  const bytes = utf8ToBytes(name);
  if (bytes.length < PARCEL.nameBytes) return bytes;
  throw new RangeError(`"${name}" is longer than ${PARCEL.nameBytes - 1} bytes.`);
}

/** With a label, the content is firmware. Without, it is a bundle. */
export function packParcel(content: Uint8Array, label?: FirmwareLabel): Uint8Array {
  const stream = deflateSync(content, { level: 9 });
  const header = new Uint8Array(PARCEL.headerBytes);
  const view = viewOf(header);
  header.set(utf8ToBytes(PARCEL.tag));
  view.setUint16(PARCEL_AT.format, PARCEL.format, true);
  view.setUint16(PARCEL_AT.kind, PARCEL_KINDS.indexOf(label ? "firmware" : "bundle"), true);
  view.setUint32(PARCEL_AT.size, header.length + stream.length, true);
  view.setUint32(PARCEL_AT.contentSize, content.length, true);
  view.setUint32(PARCEL_AT.contentCrc, checksumOf(content), true);
  if (label !== undefined) {
    header.set(label.build.subarray(0, PARCEL.buildBytes), PARCEL_AT.build);
    header.set(nameBytes(label.board), PARCEL_AT.board);
    header.set(nameBytes(label.version), PARCEL_AT.version);
  }
  view.setUint32(PARCEL_AT.headerCrc, checksumOf(header.subarray(0, PARCEL_AT.headerCrc)), true);
  return concatBytes(header, stream);
}

export function isParcel(bytes: Uint8Array): boolean {
  return textAt(bytes, 0, PARCEL.tag.length) === PARCEL.tag;
}

function unpack(parcel: Uint8Array): Uint8Array | undefined {
  const view = viewOf(parcel);
  const size = view.getUint32(PARCEL_AT.contentSize, true);
  if (size > PARCEL.mostBytes || parcel.length !== view.getUint32(PARCEL_AT.size, true)) return;
  try {
    // fflate drops what does not fit, so one byte more shows a stream that is too long.
    const out = new Uint8Array(size + 1);
    const content = inflateSync(parcel.subarray(PARCEL.headerBytes), { out });
    const crc = view.getUint32(PARCEL_AT.contentCrc, true);
    return content.length === size && checksumOf(content) === crc ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Checks all of an `update.bin`. Throws a `ParcelError` unless it is sound. */
export function readUpdate(parcel: Uint8Array): FirmwareUpdate {
  if (!isParcel(parcel)) throw new ParcelError("is no firmware update");
  if (parcel.length < PARCEL.headerBytes) throw new ParcelError("is cut short");
  const view = viewOf(parcel);
  const checked = parcel.subarray(0, PARCEL_AT.headerCrc);
  if (checksumOf(checked) !== view.getUint32(PARCEL_AT.headerCrc, true)) {
    throw new ParcelError("is damaged");
  }
  if (view.getUint16(PARCEL_AT.format, true) > PARCEL.format) {
    throw new ParcelError("is in the format of a later release");
  }
  if (PARCEL_KINDS[view.getUint16(PARCEL_AT.kind, true)] !== "firmware") {
    throw new ParcelError("is no firmware update");
  }
  if (parcel.length < view.getUint32(PARCEL_AT.size, true)) throw new ParcelError("is cut short");
  const image = unpack(parcel);
  if (image === undefined) throw new ParcelError("is damaged");
  return {
    board: textAt(parcel, PARCEL_AT.board, PARCEL.nameBytes),
    version: textAt(parcel, PARCEL_AT.version, PARCEL.nameBytes),
    build: parcel.slice(PARCEL_AT.build, PARCEL_AT.build + PARCEL.buildBytes),
    image,
  };
}
