/// <reference lib="dom" />

/** Downloads. One that is cut off keeps what it has, and goes on when its device is back. */

import { effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { Queue } from "../../../lib/client/connection.ts";
import {
  type Client,
  DeviceError,
  type DeviceFile,
  Download,
  GattError,
} from "../../../lib/client/mod.ts";
import { LARGEST_LOG_MB } from "../../../lib/logs/log.ts";
import { vibrate } from "../parts/haptics.ts";
import { complain, messageOf } from "../parts/notices.tsx";
import { keepAsIs } from "../rides/opening.ts";
import * as stored from "../stored/downloads.ts";
import { isStillThere, sizeOf, titleOnCard } from "./card.ts";
import { noteDownloaded } from "./copies.ts";
import { session } from "./link.ts";
import type { Session } from "./session.ts";

/** Closing the app costs at most this much, which is about a second of a slow link. */
const PIECE_BYTES = 1 << 14;

/** One ride after another, so that a rider who cannot wait has some whole, and not all in part. */
const turns = new Queue();

const pending = signal<readonly Transfer[]>([]);
export const transfers: ReadonlySignal<readonly Transfer[]> = pending;

export class Transfer {
  readonly share: Signal<number> = signal(0);
  readonly isPaused: Signal<boolean> = signal(true);
  /** The card no longer has the ride, so no more of it will come. */
  readonly isGone: Signal<boolean> = signal(false);
  /** It is under way, or has only just lost its link. One from an earlier day is neither. */
  readonly isAwaited: Signal<boolean> = signal(false);
  readonly #order: stored.Order;
  /** What has arrived of each file. */
  readonly #pieces: Blob[][];
  readonly #cancelling = new AbortController();

  constructor({ order, beginnings }: stored.Unfinished) {
    this.#order = order;
    this.#pieces = beginnings.map((beginning) => [beginning]);
    this.#report();
  }

  get id(): string {
    return this.#order.id;
  }

  get unitId(): string {
    return this.#order.unitId;
  }

  get files(): DeviceFile[] {
    return this.#order.files;
  }

  async resume(from: Session): Promise<void> {
    if (!this.isPaused.peek()) return;
    this.isPaused.value = false;
    this.isAwaited.value = true;
    let isCutOff = false;
    try {
      const hasBegun = this.share.peek() > 0;
      this.isGone.value = hasBegun && !await isStillThere(from.client, this.files);
      if (!this.isGone.peek()) await turns.run(() => this.#finish(from));
    } catch (error) {
      isCutOff = error instanceof GattError && error.problem === "disconnected";
      const isQuiet = isCutOff || this.#cancelling.signal.aborted;
      if (!isQuiet) complain(`${titleOnCard(this.files)}: ${messageOf(error)}`);
    }
    this.isPaused.value = true;
    this.isAwaited.value = isCutOff;
    // The link may have come back while this waited for its turn.
    if (isCutOff && session.peek() !== from) this.resumeIfBack();
  }

  resumeIfBack(): void {
    const current = session.peek();
    if (current?.unitId !== this.unitId || this.#cancelling.signal.aborted) return;
    if (current.isPaired.peek()) this.resume(current);
  }

  /** Makes a ride of what has arrived. */
  async settle(): Promise<void> {
    const arrived = this.files.map(({ name, bytes }, index) => {
      const data = new Blob(this.#pieces[index]);
      return { name, data, wholeBytes: data.size < bytes ? bytes : undefined };
    });
    await keepAsIs(arrived.filter(({ data }) => data.size > 0));
    this.end();
  }

  end(): void {
    this.#cancelling.abort();
    stored.dropOrder(this.#order);
    pending.value = pending.peek().filter((other) => other !== this);
  }

  async #finish(from: Session): Promise<void> {
    const arrived = [];
    for (const [index, { name, path }] of this.files.entries()) {
      const data = new Blob([await this.#fetchAnew(from.client, index)], { type: "text/csv" });
      await noteDownloaded(from, path, data);
      arrived.push({ name, data });
    }
    await keepAsIs(arrived);
    vibrate("success");
    this.end();
  }

  /** A beginning that does not fit the rest is of another file, which had the same name. */
  async #fetchAnew(client: Client, index: number): Promise<Uint8Array<ArrayBuffer>> {
    try {
      return await this.#fetch(client, index);
    } catch (error) {
      if (!(error instanceof DeviceError && error.problem === "checksum")) throw error;
      this.#pieces[index] = [];
      await stored.dropPieces(this.#order, index);
      return await this.#fetch(client, index);
    }
  }

  async #fetch(client: Client, index: number): Promise<Uint8Array<ArrayBuffer>> {
    const { signal } = this.#cancelling;
    const beginning = new Uint8Array(await new Blob(this.#pieces[index]).arrayBuffer());
    const download = new Download(this.files[index].path, beginning);
    let savedBytes = beginning.length;
    const save = (): void => {
      if (signal.aborted || download.receivedBytes <= savedBytes) return;
      const piece = new Blob([download.received(savedBytes)]);
      stored.savePiece(this.#order, index, savedBytes, piece);
      this.#pieces[index].push(piece);
      savedBytes += piece.size;
      this.#report();
    };
    const onProgress = (receivedBytes: number): void => {
      if (receivedBytes - savedBytes >= PIECE_BYTES) save();
    };
    return await client.download(download, { onProgress, signal }).finally(save);
  }

  #report(): void {
    const arrivedBytes = this.#pieces.flat().reduce((sum, { size }) => sum + size, 0);
    // A log that is still being written has outgrown its listing.
    this.share.value = Math.min(arrivedBytes / (sizeOf(this.files) || 1), 1);
  }
}

export function startTransfer(from: Session, files: DeviceFile[]): void {
  if (files.some(({ bytes }) => bytes > LARGEST_LOG_MB * 1e6)) {
    return complain(`${titleOnCard(files)} is larger than the limit of ${LARGEST_LOG_MB} MB.`);
  }
  const order = stored.placeOrder(from.unitId, files);
  const transfer = new Transfer({ order, beginnings: files.map(() => new Blob()) });
  pending.value = [...pending.peek(), transfer];
  transfer.resume(from);
}

const restoring = stored.loadUnfinished().then((unfinished) => {
  pending.value = [...unfinished.map((each) => new Transfer(each)), ...pending.peek()];
});

effect(() => {
  if (!session.value?.isPaired.value) return;
  restoring.then(() => pending.peek().forEach((transfer) => transfer.resumeIfBack()));
});
