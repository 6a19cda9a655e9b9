/** Sends a parcel in writes without response, as far ahead as the device allows. */

import { INSTALL_STATES, TRANSFER } from "../../runtime/install/contract.ts";
import type { Connection } from "./connection.ts";
import { fieldsOf } from "./packets.ts";

export interface TransferStatus {
  state: typeof INSTALL_STATES[number];
  receivedBytes: number;
  /** The offset up to which the client may send. */
  limit: number;
  /** The most of the parcel that one write can carry. */
  pieceBytes: number;
  /** When it changes, the device wants everything from `receivedBytes` on. */
  round: number;
}

const OFFSET_BYTES = 4;
const STATUS_BYTES = 11;

export function decodeTransferStatus(packet: Uint8Array): TransferStatus {
  const view = fieldsOf(packet, STATUS_BYTES);
  return {
    state: INSTALL_STATES[view.getUint8(0)],
    receivedBytes: view.getUint32(1, true),
    limit: view.getUint32(5, true),
    pieceBytes: view.getUint8(9),
    round: view.getUint8(10),
  };
}

export class ParcelSender {
  readonly #connection: Connection;
  readonly #parcel: Uint8Array;
  readonly #ended = new AbortController();
  #status: TransferStatus | undefined;
  #offset = 0;
  #isSending = false;

  constructor(connection: Connection, parcel: Uint8Array) {
    this.#connection = connection;
    this.#parcel = parcel;
  }

  /** Aborts with the error, if a write fails. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Sends what this status asks for and allows. */
  follow(status: TransferStatus): void {
    if (status.round !== this.#status?.round) this.#offset = status.receivedBytes;
    // Pieces that were thought lost may have come after all.
    this.#offset = Math.max(this.#offset, status.receivedBytes);
    this.#status = status;
    if (!this.#isSending) this.#send().catch((error) => this.#ended.abort(error));
  }

  stop(): void {
    this.#ended.abort();
  }

  async #send(): Promise<void> {
    this.#isSending = true;
    for (let packet; (packet = this.#takePacket()) !== undefined;) {
      await this.#connection.writeWithoutResponse(TRANSFER, packet);
    }
    this.#isSending = false;
  }

  #takePacket(): Uint8Array | undefined {
    if (this.#status?.state !== "receiving" || this.signal.aborted) return undefined;
    const piece = this.#parcel.subarray(this.#offset, this.#offset + this.#status.pieceBytes);
    if (piece.length === 0 || this.#offset + piece.length > this.#status.limit) return undefined;
    const packet = new Uint8Array(OFFSET_BYTES + piece.length);
    new DataView(packet.buffer).setUint32(0, this.#offset, true);
    packet.set(piece, OFFSET_BYTES);
    this.#offset += piece.length;
    return packet;
  }
}
