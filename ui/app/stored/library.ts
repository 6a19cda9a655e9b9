/// <reference lib="dom" />

/** The rides that the app keeps. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { del, get, promisifyRequest, set, values } from "idb-keyval";
import { Queue } from "../../../lib/client/connection.ts";
import { complain } from "../parts/notices.tsx";
import { startInName } from "../rides/names.ts";
import { findSame, fullest } from "./matching.ts";
import { type LogOfRelease1, ridesOfRelease1 } from "./release_1.ts";
import { type KeptLog, type KeptRide, RIDE_VERSION, type RideLabels } from "./ride.ts";
import { openOnUse } from "./store.ts";

const store = openOnUse("leanometer", "logs");
/** Release 1's keys are file names, which have no slash. */
const keyOf = (id: string): string => `ride/${id}`;

const rides = signal<readonly KeptRide[] | undefined>(undefined);
/** Undefined until the store has been read. */
export const library: ReadonlySignal<readonly KeptRide[] | undefined> = rides;

/** In one transaction, so a ride is always there in one form or the other. */
async function migrate(ride: KeptRide): Promise<void> {
  await store("readwrite", (records) => {
    records.put(ride, keyOf(ride.id));
    for (const { name } of ride.files) records.delete(name);
    return promisifyRequest(records.transaction);
  });
}

/** Records of a later version are not shown, and never touched. */
async function load(): Promise<void> {
  const stored: (KeptRide | LogOfRelease1)[] = await values<KeptRide | LogOfRelease1>(store).catch(
    () => [],
  );
  const current = stored.filter((record): record is KeptRide =>
    record.version === RIDE_VERSION && Array.isArray(record.files)
  );
  for (const ride of ridesOfRelease1(stored.filter((record) => record.version === 1))) {
    // Without the room to move it, it is shown as it is, and moved at a later start.
    const moved = await migrate(ride).then(() => get<KeptRide>(keyOf(ride.id), store), () => ride);
    current.push(moved ?? ride);
  }
  rides.value = current;
}

const changes = new Queue();
changes.run(load);

function show(id: string, ...shown: KeptRide[]): void {
  rides.value = [...rides.peek()!.filter((ride) => ride.id !== id), ...shown];
}

function find(id: string): KeptRide | undefined {
  return rides.peek()!.find((ride) => ride.id === id);
}

/** The app may be open in several tabs, and a stale one must not write an old ride back. */
const tabs = new BroadcastChannel("leanometer.rides");
tabs.onmessage = ({ data: id }: MessageEvent<string>) =>
  changes.run(async () => {
    const ride = await get<KeptRide>(keyOf(id), store);
    show(id, ...ride?.version === RIDE_VERSION ? [ride] : []);
  }).catch(() => {});

const unstored = new WeakSet<KeptRide>();

/** If not, it is gone when the app closes, and so stands in for no file on the card. */
export function isStored(ride: KeptRide): boolean {
  return !unstored.has(ride);
}

/** If it cannot be stored, it lasts as long as the page. */
async function save(ride: KeptRide): Promise<KeptRide> {
  try {
    await set(keyOf(ride.id), ride, store);
    // The stored copy outlives a change to the file on disk.
    ride = (await get<KeptRide>(keyOf(ride.id), store))!;
    tabs.postMessage(ride.id);
    navigator.storage?.persist?.();
  } catch {
    unstored.add(ride);
    complain(`There is no room to keep ${ride.files[0].name}. Export it before you close the app.`);
  }
  show(ride.id, ride);
  return ride;
}

/** Another logger's file says when it began. Ours says so in its name. */
function startOf({ name, summary }: KeptLog): string | undefined {
  if (summary?.startUtc === undefined) return startInName(name);
  const date = new Date(summary.startUtc);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, "2026-05-17T09:30:00".length);
}

function newId(): string {
  const [random] = crypto.getRandomValues(new Uint32Array(1));
  return `${Date.now().toString(36)}-${random.toString(36)}`;
}

/** Keeps one ride's files. If that ride is kept already, it gains what it lacked. */
export function keepRide(files: KeptLog[], labels: Partial<RideLabels> = {}): Promise<KeptRide> {
  return changes.run(async () => {
    const same = await findSame(rides.peek()!, files);
    return await save({
      version: RIDE_VERSION,
      id: same?.id ?? newId(),
      title: same?.title ?? labels.title,
      place: same?.place ?? labels.place,
      start: same?.start ?? labels.start ?? startOf(files[0]),
      keptAtMs: same?.keptAtMs ?? labels.keptAtMs ?? Date.now(),
      files: fullest(same?.files ?? [], files),
    });
  });
}

/** `change` gets the ride as it then is. Nothing happens to one that has been deleted. */
export function changeRide(id: string, change: (ride: KeptRide) => KeptRide): Promise<void> {
  return changes.run(async () => {
    const ride = find(id);
    if (!ride) return;
    const changed = change(ride);
    await set(keyOf(id), changed, store);
    tabs.postMessage(id);
    show(id, changed);
  });
}

export function forgetRide({ id }: KeptRide): Promise<void> {
  return changes.run(async () => {
    await del(keyOf(id), store);
    tabs.postMessage(id);
    show(id);
  });
}
