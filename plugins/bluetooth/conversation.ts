/** Takes one command at a time, and sends its reply in as many notifications as it needs. */

import type { Characteristic, Device, Refusal, Timer } from "leanometer";
import type { Run } from "./commands.ts";
import { toAsciiJson } from "./protocol.ts";

const RETRY_MS = 50;

function parse(bytes: Uint8Array): Record<string, unknown> | undefined {
  if (bytes.some((byte) => byte === 0 || byte > 0x7f)) return undefined;
  try {
    const command = JSON.parse(String.fromCharCode.apply(undefined, bytes as unknown as number[]));
    return typeof command === "object" && command !== null ? command : undefined;
  } catch {
    return undefined;
  }
}

/** A command from its arrival until the last of its reply has gone. */
interface Exchange {
  linkId: number;
  /** Undefined until the reply is known. */
  unsent?: string;
  retrying: Timer;
}

export class Conversation {
  private exchange: Exchange | undefined;

  constructor(
    private readonly device: Device<"bluetooth">,
    private readonly reply: Characteristic,
    private readonly run: Run,
  ) {}

  take(bytes: Uint8Array): Refusal | undefined {
    this.flush();
    const link = this.device.bluetooth.link();
    if (bytes.length === 0) return "invalidLength";
    if (link === undefined || !this.reply.isHeard()) return "wrongState";
    if (this.exchange) return "busy";
    const command = parse(bytes);
    const outcome = command ? this.run(command) : "valueNotAllowed";
    if (typeof outcome === "string") return outcome;

    const retrying = this.device.every(RETRY_MS, () => this.flush());
    const exchange: Exchange = this.exchange = { linkId: link.id, retrying };
    Promise.resolve(outcome).then((reply) => {
      exchange.unsent = `${toAsciiJson(reply)}\n`;
      this.flush();
    });
    return undefined;
  }

  /** Sends what the radio has room for. A reply is dropped if its client has gone. */
  private flush(): void {
    const { exchange } = this;
    if (exchange === undefined) return;
    const link = this.device.bluetooth.link();
    if (link?.id !== exchange.linkId || !this.reply.isHeard()) return this.end();
    while (exchange.unsent && this.reply.notify(exchange.unsent.slice(0, link.payloadBytes))) {
      exchange.unsent = exchange.unsent.slice(link.payloadBytes);
    }
    if (exchange.unsent === "") this.end();
  }

  private end(): void {
    this.exchange?.retrying.cancel();
    this.exchange = undefined;
  }
}
