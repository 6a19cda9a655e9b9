/** The rides on the device's card, each as its files: listing, renaming and deleting. */

import { type Client, DeviceError, type DeviceFile, GattError } from "../../../lib/client/mod.ts";
import { Queue } from "../../../lib/client/connection.ts";
import { baseOf, groupFiles, renamed, startInName, titleFor } from "../rides/names.ts";

const REGULAR = "/logs/regular";
const RACE = "/logs/race";
const NOTES = "/logs/notes";

export type CardRide = DeviceFile[];

const queues = new WeakMap<Client, Queue>();

/**
 * Makes a job of several commands wait for the one before it. Otherwise a listing could show a ride
 * half renamed, or an old listing could arrive after a new one.
 */
function inTurn<Args extends unknown[], Result>(
  job: (client: Client, ...args: Args) => Promise<Result>,
): typeof job {
  return (client, ...args) => {
    if (!queues.has(client)) queues.set(client, new Queue());
    return queues.get(client)!.run(() => job(client, ...args));
  };
}

function folderOf({ path, name }: DeviceFile): string {
  return path.slice(0, -name.length - 1);
}

export function isRaceOnCard([first]: CardRide): boolean {
  return folderOf(first) === RACE;
}

export function titleOnCard(ride: CardRide): string {
  return titleFor(ride[0].name, isRaceOnCard(ride), startInName(ride[0].name));
}

export function sizeOf(ride: CardRide): number {
  return ride.reduce((sum, { bytes }) => sum + bytes, 0);
}

async function listFolder(client: Client, folder: string): Promise<DeviceFile[]> {
  try {
    return await client.list(folder);
  } catch (error) {
    if (error instanceof DeviceError && error.problem === "notFound") return [];
    throw error;
  }
}

/** The newest first. */
async function list(client: Client): Promise<CardRide[]> {
  const notes = await listFolder(client, NOTES);
  const rides: CardRide[] = [];
  for (const folder of [REGULAR, RACE]) {
    const groups = groupFiles([...await listFolder(client, folder), ...notes]);
    rides.push(...groups.map(({ files }) => files).filter(([first]) => !notes.includes(first)));
  }
  const order = ([{ name }]: CardRide): string => `${startInName(name) ?? "0"} ${baseOf(name)}`;
  return rides.sort((one, other) =>
    order(other).localeCompare(order(one), "en", { numeric: true })
  );
}

/** A log only ever grows, so a smaller one of its name is another ride. */
export async function isStillThere(client: Client, [first]: CardRide): Promise<boolean> {
  const listed = await listFolder(client, folderOf(first));
  return listed.some(({ name, bytes }) => name === first.name && bytes >= first.bytes);
}

/** If one of the ride's files cannot be renamed, the others get their names back. */
async function rename(client: Client, ride: CardRide, base: string): Promise<void> {
  if (base.includes("/")) throw new DeviceError("badPath");
  const done: [from: string, to: string][] = [];
  try {
    for (const file of ride) {
      const newPath = `${folderOf(file)}/${renamed(file.name, base.normalize())}`;
      if (newPath === file.path) continue;
      await client.rename(file.path, newPath);
      done.push([file.path, newPath]);
    }
  } catch (error) {
    for (const [path, newPath] of done) await client.rename(newPath, path);
    // Both names must fit one command, in which a letter beyond ASCII takes six bytes.
    const isTooLong = error instanceof GattError && error.problem === "invalidLength";
    throw isTooLong ? new DeviceError("badPath") : error;
  }
}

/** Deletes nothing unless the card still holds the ride as it was listed. */
async function remove(client: Client, ride: CardRide): Promise<void> {
  const listed = await listFolder(client, folderOf(ride[0]));
  if (!listed.some(({ name, bytes }) => name === ride[0].name && bytes === ride[0].bytes)) {
    throw new Error("This ride has changed on the card, so nothing was deleted.");
  }
  for (const { path } of ride) await client.remove(path);
}

export const listRides: typeof list = inTurn(list);
export const renameOnCard: typeof rename = inTurn(rename);
export const deleteFromCard: typeof remove = inTurn(remove);
