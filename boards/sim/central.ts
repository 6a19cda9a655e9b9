/** A phone's end of the simulated Bluetooth link. It needs nothing of Deno's. */

import { ATT_ERRORS } from "../../runtime/contract.ts";
import { type Address, fullUuid, GattError, type Transport } from "../../lib/client/transport.ts";
import type { RADIO_EVENTS } from "./protocol.ts";
import type { Requests } from "./wire.ts";

const MAX_VALUE_BYTES = 244;
const ATT_HEADER_BYTES = 3;

/** What `connect` takes. */
export interface LinkTraits {
  /** From 23, the least that Bluetooth allows, to 517. Default 247. */
  mtu?: number;
}

interface Answer {
  number: number;
  value: Uint8Array;
}

function toUuid(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).reverse().join("");
  return fullUuid(digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
}

/** `Promise.try`, which the app's demo cannot count on: Safari has it only from 18.2. */
function promised<T>(work: () => T): Promise<T> {
  return new Promise((resolve) => resolve(work()));
}

/** Requests are answered at once. Notifications come as simulated time passes. */
export class SimulatedCentral implements Transport {
  /** How many notifications it takes in a frame. At 0 it is a client that never reads. */
  packetsPerFrame = 6;

  readonly #request: Requests;
  readonly #listeners = new Map<number, (value: Uint8Array) => void>();
  #disconnectListeners: (() => void)[] = [];
  #table: Address[] = [];
  #isConnected = false;
  #mtu = 0;
  #bondEra: number | undefined;
  #passkey = 318_047;
  #answer: Answer | undefined;

  /** @internal */
  constructor(request: Requests) {
    this.#request = request;
  }

  /** False again once either end has dropped the link. */
  get isConnected(): boolean {
    return this.#isConnected;
  }

  /** Whether it has paired, and the device still remembers that. */
  get isBonded(): boolean {
    return this.#bondEra === this.#request.bondEra();
  }

  /** What the device offers, with full UUIDs. Empty while its radio is off. */
  discover(): Address[] {
    return this.#request.scan().map(({ service, characteristic }) => ({
      service: toUuid(service),
      characteristic: toUuid(characteristic),
    }));
  }

  /** Throws if the device's radio is off. A phone that has paired is trusted again at once. */
  connect({ mtu = 247 }: LinkTraits = {}): void {
    if (!(Number.isInteger(mtu) && mtu >= 23 && mtu <= 517)) {
      throw new RangeError(`An MTU is from 23 to 517, not ${mtu}.`);
    }
    this.disconnect();
    this.#table = this.discover();
    if (this.#table.length === 0) throw new Error("The device is not advertising.");
    this.#request.receive(this.packetsPerFrame);
    this.#isConnected = true;
    this.#mtu = mtu;
    this.#send("connected");
    this.#send("mtu", mtu);
    if (this.isBonded) this.#send("secured", 1);
  }

  /** Has the device show a passkey. False if it refuses, as it does on the move. */
  beginPairing(): boolean {
    this.#passkey = (this.#passkey * 7919 + 104_729) % 1_000_000;
    return this.#send("pairing", this.#passkey)?.number === 1;
  }

  /** Ends the pairing. False if the digits are wrong. */
  enterPasskey(digits: string): boolean {
    const isRight = digits === String(this.#passkey).padStart(6, "0");
    if (isRight) this.#bondEra = this.#request.bondEra();
    this.#send("secured", Number(isRight));
    return isRight;
  }

  /** Pairs as a rider does, by typing what the screen shows. Throws if the device refuses. */
  pair(): void {
    if (!this.beginPairing()) throw new Error("The device pairs only while the bike stands still.");
    const digits = this.#request.texts().find((text) => /^\d{6}$/.test(text));
    if (!this.enterPasskey(digits ?? "")) throw new Error("The screen does not show the passkey.");
  }

  /** Rejects if the device refuses. */
  read(address: Address): Promise<Uint8Array> {
    return promised(() => this.#ask("read", address, new Uint8Array()));
  }

  /** Rejects if the device refuses. */
  write(address: Address, value: Uint8Array): Promise<void> {
    return promised(() => void this.#ask("write", address, value));
  }

  /** Calls `listener` with each notification, until the link ends. */
  subscribe(address: Address, listener: (value: Uint8Array) => void): Promise<void> {
    return promised(() => {
      const index = this.#find(address);
      this.#listeners.set(index, listener);
      this.#send("subscription", 1, index);
    });
  }

  /** Calls `listener` once, when the link next ends. */
  onDisconnect(listener: () => void): void {
    this.#disconnectListeners.push(listener);
  }

  /** Drops the link, if there is one. */
  disconnect(): void {
    if (!this.#isConnected) return;
    this.#isConnected = false;
    this.#listeners.clear();
    this.#request.transmit("disconnected", 0, 0, new Uint8Array());
    for (const listener of this.#disconnectListeners.splice(0)) listener();
  }

  /** Takes what the radio has sent. The machine calls this after it has run frames. */
  poll(): void {
    for (const { kind, number, value } of this.#request.receive(this.packetsPerFrame)) {
      if (!this.#isConnected) break;
      if (kind === "drop") this.disconnect();
      else if (kind !== "notification") this.#answer = { number, value };
      else if (value.length <= this.#mtu - ATT_HEADER_BYTES) this.#listeners.get(number)?.(value);
      else throw new Error(`A notification of ${value.length} bytes does not fit the MTU.`);
    }
  }

  #find({ service, characteristic }: Address): number {
    const index = this.#table.findIndex((entry) =>
      entry.service === fullUuid(service) && entry.characteristic === fullUuid(characteristic)
    );
    if (index < 0) throw new GattError("absent");
    return index;
  }

  #send(
    event: typeof RADIO_EVENTS[number],
    number = 0,
    index = 0,
    data: Uint8Array = new Uint8Array(),
  ): Answer | undefined {
    if (!this.#isConnected) throw new GattError("disconnected");
    this.#answer = undefined;
    this.#request.transmit(event, number, index, data);
    this.poll();
    return this.#answer;
  }

  #ask(event: "read" | "write", address: Address, data: Uint8Array): Uint8Array {
    if (data.length > MAX_VALUE_BYTES) throw GattError.fromCode(ATT_ERRORS.invalidLength);
    const answer = this.#send(event, 0, this.#find(address), data);
    if (answer === undefined) throw new GattError("disconnected");
    if (answer.number !== 0) throw GattError.fromCode(answer.number);
    return answer.value;
  }
}
