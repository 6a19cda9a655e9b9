/// <reference lib="dom" />

/** Fetches galleries and their plugins: the app's own, or one at an address that the rider gives. */

import { concatBytes } from "@noble/hashes/utils.js";
import { type Entry, GALLERY_FILE, readGallery } from "../../../lib/bundle/gallery.ts";
import { Unreadable } from "../../../lib/bundle/records.ts";
import { MOST_SHARED_BYTES, readShared, type Shared } from "../../../lib/bundle/shared.ts";
import { assetAddress } from "../offline.ts";

export interface Gallery {
  /** Of its index. */
  address: string;
  entries: Entry[];
}

const PATIENCE_MS = 60_000;

export const OWN_GALLERY = assetAddress(GALLERY_FILE);

/** It stops a little past the size that any of these files may have, as a host can send for ever. */
async function download(address: string): Promise<Uint8Array> {
  const { host } = new URL(address);
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const chunks: Uint8Array[] = [];
  const fail = (): never => {
    throw new Error(`Nothing came from ${host}. Check the address, and that you are online.`);
  };
  const response = await fetch(address, { signal, referrerPolicy: "no-referrer" }).catch(fail);
  if (!response.ok || !response.body) return fail();
  const reader = response.body.getReader();
  for (let sizeBytes = 0; sizeBytes <= MOST_SHARED_BYTES;) {
    const { done, value } = await reader.read().catch(fail);
    if (done) break;
    chunks.push(value);
    sizeBytes += value.length;
  }
  await reader.cancel();
  return chunks.length === 1 ? chunks[0] : concatBytes(...chunks);
}

/** Takes the address of the index or of its folder, with or without `https://`. */
export function indexAddress(typed: string): string {
  const whole = /^\w+:\/\//.test(typed) ? typed : `https://${typed}`;
  if (!/^https?:/i.test(whole) || !URL.canParse(whole)) {
    throw new Error("That is not a web address.");
  }
  const url = new URL(whole);
  if (!url.pathname.endsWith(".json")) {
    url.pathname = url.pathname.replace(/\/?$/, `/${GALLERY_FILE}`);
  }
  return url.href;
}

export async function fetchGallery(address: string): Promise<Gallery> {
  const text = new TextDecoder().decode(await download(address));
  try {
    return { address, entries: readGallery(JSON.parse(text)) };
  } catch (error) {
    throw error instanceof SyntaxError ? new Unreadable("foreign", "gallery") : error;
  }
}

export function fileAddress({ address }: Gallery, name: string): string {
  return new URL(encodeURIComponent(name), address).href;
}

/** The page shows what the file itself says, so an index cannot vouch for it. */
export async function fetchPlugin(gallery: Gallery, { file }: Entry): Promise<Shared> {
  return readShared(await download(fileAddress(gallery, file)), file);
}
