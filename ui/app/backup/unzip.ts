/** Unpacks a ZIP file a piece at a time, as one may be larger than a phone's memory. */

import { Inflate, Unzip, UnzipInflate } from "fflate";
import { viewOf } from "../../../lib/bytes.ts";

/** Each file's pieces, by its path. They may be damaged: nothing here checks them. */
export type Unzipped = Map<string, Blob[]>;
export type OnProgress = (share: number) => void;

/** A piece of this size unpacks to a few megabytes, or to 64 MB at the very most. */
const PACKED_PIECE_BYTES = 1 << 16;

/** The records of PKWARE's APPNOTE, and the offsets of their fields. */
const END = { bytes: 22, signature: 0x0605_4b50, count: 10, size: 12, offset: 16 };
const LISTING = { bytes: 46, method: 10, packedSize: 20, lengths: [28, 30, 32], offset: 42 };
const HEADER = { bytes: 30, lengths: [26, 28] };
const STORED = 0;

interface Entry {
  path: string;
  isStored: boolean;
  packed: Blob;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

async function* piecesOf(blob: Blob): AsyncGenerator<[piece: Uint8Array, isLast: boolean]> {
  for (let at = 0; at < blob.size; at += PACKED_PIECE_BYTES) {
    const end = at + PACKED_PIECE_BYTES;
    yield [await bytesOf(blob.slice(at, end)), end >= blob.size];
  }
}

/** From the directory at the file's end. Throws unless that is whole. */
async function entriesOf(archive: Blob): Promise<Entry[]> {
  const end = viewOf(await bytesOf(archive.slice(-END.bytes)));
  if (end.getUint32(0, true) !== END.signature) throw new RangeError("It has no end.");
  const start = end.getUint32(END.offset, true);
  let rest = await bytesOf(archive.slice(start, start + end.getUint32(END.size, true)));
  const entries: Entry[] = [];
  for (let reached = 0; entries.length < end.getUint16(END.count, true);) {
    const listing = viewOf(rest);
    const [name, extra, comment] = LISTING.lengths.map((at) => listing.getUint16(at, true));
    const offset = listing.getUint32(LISTING.offset, true);
    if (offset < reached) throw new RangeError("Its files overlap.");
    const header = viewOf(await bytesOf(archive.slice(offset, offset + HEADER.bytes)));
    const from = HEADER.lengths.reduce((sum, at) => sum + header.getUint16(at, true), offset) +
      HEADER.bytes;
    reached = from + listing.getUint32(LISTING.packedSize, true);
    entries.push({
      path: new TextDecoder().decode(rest.subarray(LISTING.bytes, LISTING.bytes + name)),
      isStored: listing.getUint16(LISTING.method, true) === STORED,
      packed: archive.slice(from, reached),
    });
    rest = rest.subarray(LISTING.bytes + name + extra + comment);
  }
  return entries;
}

async function unpacked({ isStored, packed }: Entry): Promise<Blob[]> {
  if (isStored) return [packed];
  const parts: Blob[] = [];
  const inflate = new Inflate((bytes) => parts.push(new Blob([bytes.slice()])));
  for await (const [piece, isLast] of piecesOf(packed)) inflate.push(piece, isLast);
  return parts;
}

/**
 * For a file that has lost its directory. fflate finds each file's end by a signature, and packed
 * bytes hold one by chance about once in 1.4 GB, so this is not for a sound file.
 */
async function salvage(archive: Blob, onProgress: OnProgress): Promise<Unzipped> {
  const found: Unzipped = new Map();
  const unzip = new Unzip((entry) => {
    const parts: Blob[] = [];
    found.set(entry.name, parts);
    entry.ondata = (error, bytes) => error || parts.push(new Blob([bytes.slice()]));
    entry.start();
  });
  unzip.register(UnzipInflate);
  try {
    let doneBytes = 0;
    for await (const [piece, isLast] of piecesOf(archive)) {
      unzip.push(piece, isLast);
      onProgress((doneBytes += piece.length) / archive.size);
    }
  } catch {
    // What came before the damage is still good.
  }
  return found;
}

/** Gives whatever can be unpacked. */
export async function unzip(archive: Blob, onProgress: OnProgress): Promise<Unzipped> {
  const entries = await entriesOf(archive).catch(() => undefined);
  if (entries === undefined) return salvage(archive, onProgress);
  const found: Unzipped = new Map();
  let doneBytes = 0;
  for (const entry of entries) {
    found.set(entry.path, await unpacked(entry).catch(() => []));
    onProgress((doneBytes += entry.packed.size) / archive.size);
  }
  return found;
}
