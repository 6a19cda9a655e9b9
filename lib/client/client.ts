import {
  BATTERY,
  CHARACTERISTICS,
  type Commands,
  INFORMATION,
  type LogStatus,
  SERVICE,
  type ThemeRecord,
  toAsciiJson,
} from "../../plugins/bluetooth/protocol.ts";
import type { CardStatus, EditableColors, Setting } from "../../runtime/sdk/mod.ts";
import { Connection, type Exchange, Queue } from "./connection.ts";
import { Download, type Fingerprint, fingerprintIn } from "./download.ts";
import { DeviceError } from "./errors.ts";
import type { InstallOptions } from "./install.ts";
import { decodeBattery, decodeLive, decodeStatus, type Live, type Status } from "./packets.ts";
import { type ReadBackOptions, type RunningBundle, runningBundle } from "./running_bundle.ts";
import type { Address, Transport } from "./transport.ts";

/** It brings a compressor along, which a page that never installs does without. */
export function loadInstaller(): Promise<typeof import("./install.ts")> {
  return import("./install.ts");
}

export interface DeviceFile {
  path: string;
  name: string;
  bytes: number;
}

export interface DownloadOptions {
  onProgress?(receivedBytes: number, totalBytes: number): void;
  signal?: AbortSignal;
}

/** Ends the listening. */
export type Stop = () => void;

const REPLY_PATIENCE_MS = 20_000;
/** To resume, the device first reads what was sent before, for the checksum. */
const FILE_PATIENCE_MS = 90_000;
const PAST_ANY_END = 0xffff_ffff;
const BATTERY_LEVEL = { service: BATTERY.service, characteristic: BATTERY.level };

const decoder = new TextDecoder();

function own(name: keyof typeof CHARACTERISTICS): Address {
  return { service: SERVICE, characteristic: CHARACTERISTICS[name] };
}

/** One connection to a device. Calls may overlap: they take turns. */
export class Client {
  readonly #connection: Connection;
  readonly #commands = new Queue();
  readonly #downloads = new Queue();

  constructor(transport: Transport) {
    this.#connection = new Connection(transport);
  }

  // These need no pairing.

  async info(): Promise<{ name: string; serial: string; version: string }> {
    const read = async (characteristic: string): Promise<string> =>
      decoder.decode(await this.#connection.read({ service: INFORMATION.service, characteristic }));
    return {
      name: await read(INFORMATION.model),
      serial: decoder.decode(await this.#connection.read(own("serial"))),
      version: await read(INFORMATION.firmware),
    };
  }

  async batteryPercent(): Promise<number> {
    return decodeBattery(await this.#connection.read(BATTERY_LEVEL));
  }

  onBattery(listener: (percent: number) => void): Promise<Stop> {
    return this.#follow(BATTERY_LEVEL, decodeBattery, listener);
  }

  async status(): Promise<Status> {
    return decodeStatus(await this.#connection.read(own("status")));
  }

  onStatus(listener: (status: Status) => void): Promise<Stop> {
    return this.#follow(own("status"), decodeStatus, listener);
  }

  /** Twenty times a second. */
  onLive(listener: (live: Live) => void): Promise<Stop> {
    return this.#follow(own("live"), decodeLive, listener);
  }

  // The rest need a bond.

  /** Starts it. The status tells of its progress and its result. */
  async calibrate(): Promise<void> {
    await this.#command("calibrate", {});
  }

  settings(): Promise<Setting[]> {
    return collect(async (index) => (await this.#command("setting", { index })).setting);
  }

  /** `owner` is `device`, or a plugin's id. */
  async setSetting(owner: string, name: string, value: Setting["value"]): Promise<void> {
    await this.#command("set", { owner, name, value });
  }

  themes(): Promise<ThemeRecord[]> {
    return collect(async (index) => (await this.#command("theme", { index })).theme);
  }

  async recolorTheme(id: string, colors: EditableColors): Promise<void> {
    await this.#command("recolor", { id, colors });
  }

  /** Local time, like `2026-06-01T09:00:00`. Undefined while the clock is unset. */
  async clock(): Promise<string | undefined> {
    return (await this.#command("clock", {})).time;
  }

  /** A date counts in this computer's time zone. */
  async setClock(time: Date | string): Promise<void> {
    await this.#command("setClock", { time: typeof time === "string" ? time : localTime(time) });
  }

  async setLogging(isOn: boolean): Promise<void> {
    await this.#command(isOn ? "startLog" : "stopLog", {});
  }

  logStatus(): Promise<LogStatus> {
    return this.#command("log", {});
  }

  cardStatus(): Promise<CardStatus> {
    return this.#command("card", {});
  }

  /** Takes a folder such as `/logs/regular` or `/logs/race`. */
  async list(folder: string): Promise<DeviceFile[]> {
    const all: DeviceFile[] = [];
    let start = 0;
    do {
      const { files, next } = await this.#command("list", { path: folder, start });
      if (!Array.isArray(files)) throw new DeviceError("garbled");
      all.push(...files.map((file) => ({ ...file, path: `${folder}/${file.name}` })));
      start = next;
    } while (start > 0);
    return all;
  }

  async rename(path: string, newPath: string): Promise<void> {
    await this.#command("rename", { path, to: newPath });
  }

  async remove(path: string): Promise<void> {
    await this.#command("remove", { path });
  }

  /** Gives the file, checked. A `Download` that failed goes on where it stopped, on any client. */
  download(
    file: string | Download,
    options: DownloadOptions = {},
  ): Promise<Uint8Array<ArrayBuffer>> {
    const download = typeof file === "string" ? new Download(file) : file;
    const start = async (): Promise<void> => {
      const request = { path: download.path, start: download.receivedBytes };
      download.totalBytes = (await this.#command("send", request)).bytes;
    };
    const hear = (packet: Uint8Array): Uint8Array<ArrayBuffer> | undefined => {
      const whole = download.take(packet);
      const { receivedBytes, totalBytes } = download;
      if (totalBytes !== undefined) options.onProgress?.(receivedBytes, totalBytes);
      return whole;
    };
    return this.#receive({ start, hear, signal: options.signal });
  }

  /** A file's size and checksum. The device reads all of it, and sends none. */
  fingerprint(path: string): Promise<Fingerprint> {
    const start = (): Promise<unknown> => this.#command("send", { path, start: PAST_ANY_END });
    return this.#receive({ start, hear: fingerprintIn });
  }

  /** Undefined if the firmware is too old to tell. It needs no plugins on the device. */
  runningBundle(options: ReadBackOptions = {}): Promise<RunningBundle | undefined> {
    return runningBundle(this.#connection, options);
  }

  /** Ends once the rider has agreed on the device, which then restarts. It needs no plugins there. */
  async install(bundle: Uint8Array, options: InstallOptions = {}): Promise<void> {
    const { install } = await loadInstaller();
    return install(this.#connection, bundle, options);
  }

  /**
   * The same for new firmware: the bytes of an `update.bin`. The device goes back to its old
   * firmware if the new one does not start well. After a lost link, this goes on where it stopped.
   */
  async update(file: Uint8Array, options: InstallOptions = {}): Promise<void> {
    const { update } = await loadInstaller();
    return update(this.#connection, file, options);
  }

  /** A packet that cannot be read is passed over, as the next one replaces it. */
  #follow<T>(
    address: Address,
    decode: (packet: Uint8Array) => T,
    listener: (value: T) => void,
  ): Promise<Stop> {
    return this.#connection.listen(address, (packet) => {
      let value: T;
      try {
        value = decode(packet);
      } catch {
        return;
      }
      listener(value);
    });
  }

  #receive<T>(exchange: Omit<Exchange<T>, "patienceMs">): Promise<T> {
    return this.#downloads.run(async () => {
      try {
        const patienceMs = FILE_PATIENCE_MS;
        return await this.#connection.exchange(own("file"), { ...exchange, patienceMs });
      } catch (error) {
        // Its reply comes after the last packet, so none is left for the next download to find.
        await this.#command("cancel", {}).catch(() => {});
        throw error;
      }
    });
  }

  #command<Name extends keyof Commands>(
    name: Name,
    args: Commands[Name][0],
  ): Promise<Commands[Name][1]> {
    const request = new TextEncoder().encode(toAsciiJson({ do: name, ...args }));
    let text = "";
    return this.#commands.run(() =>
      this.#connection.exchange(own("reply"), {
        start: () => this.#connection.write(own("command"), request),
        hear(value) {
          text += decoder.decode(value);
          return text.endsWith("\n") ? readReply(text) : undefined;
        },
        patienceMs: REPLY_PATIENCE_MS,
      })
    );
  }
}

/** A phone's stack can drop a notification, and so leave a hole in the text. */
function readReply(text: string): object {
  let reply;
  try {
    reply = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (typeof reply !== "object" || reply === null) throw new DeviceError("garbled");
  if ("error" in reply) throw new DeviceError(reply.error);
  return reply;
}

async function collect<T>(fetchAt: (index: number) => Promise<T | undefined>): Promise<T[]> {
  const all: T[] = [];
  for (let next; (next = await fetchAt(all.length)) !== undefined;) all.push(next);
  return all;
}

function localTime(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, "2026-06-01T09:00:00".length);
}
