/** Which rides on the card the app has a whole copy of. Only size and checksum can tell. */

import type { DeviceFile } from "../../../lib/client/mod.ts";
import { startInName } from "../rides/names.ts";
import { crc32Of } from "../stored/content.ts";
import { isStored, library } from "../stored/library.ts";
import type { KeptRide } from "../stored/ride.ts";
import type { CardRide } from "./card.ts";
import type { Session } from "./session.ts";

/** The device reads a whole file for its checksum, so each is asked for once on a link. */
const checksums = new WeakMap<Session, Map<string, Promise<number | undefined>>>();

function checksumsOf(session: Session): Map<string, Promise<number | undefined>> {
  if (!checksums.has(session)) checksums.set(session, new Map());
  return checksums.get(session)!;
}

/** For when a name may have passed to another file. */
export function forgetChecksums(session: Session): void {
  checksums.delete(session);
}

export async function noteDownloaded(session: Session, path: string, data: Blob): Promise<void> {
  checksumsOf(session).set(`${data.size} ${path}`, Promise.resolve(await crc32Of(data)));
}

function checksumOf(session: Session, { path, bytes }: DeviceFile): Promise<number | undefined> {
  const [known, key] = [checksumsOf(session), `${bytes} ${path}`];
  if (!known.has(key)) {
    const asking = session.client.fingerprint(path);
    asking.catch(() => known.delete(key));
    known.set(key, asking.then((found) => found.bytes === bytes ? found.crc32 : undefined));
  }
  return known.get(key)!;
}

async function holds(kept: KeptRide, session: Session, file: DeviceFile): Promise<boolean> {
  for (const { data } of kept.files.filter(({ data }) => data.size === file.bytes)) {
    if (await crc32Of(data) === await checksumOf(session, file)) return true;
  }
  return false;
}

function ofSameSizes(ride: CardRide): KeptRide[] {
  return (library.peek() ?? []).filter(isStored).filter(({ files }) =>
    ride.every(({ bytes }) => files.some(({ data }) => data.size === bytes))
  );
}

/** Rides that looked like a copy of one on the card, and were none. */
const lookalikes = new WeakSet<KeptRide>();

export async function provenCopy(session: Session, ride: CardRide): Promise<KeptRide | undefined> {
  for (const kept of ofSameSizes(ride)) {
    let isWhole = true;
    for (const file of ride) isWhole &&= await holds(kept, session, file);
    if (isWhole) return kept;
    lookalikes.add(kept);
  }
  return undefined;
}

/** Good enough for a list: a start at the same second and the same sizes need no checksum. */
export function likelyCopy(session: Session, ride: CardRide): Promise<KeptRide | undefined> {
  const start = startInName(ride[0].name);
  const [first, second] = ofSameSizes(ride).filter((kept) => start && kept.start === start);
  const isPlain = first && !second && !lookalikes.has(first);
  return isPlain ? Promise.resolve(first) : provenCopy(session, ride);
}
