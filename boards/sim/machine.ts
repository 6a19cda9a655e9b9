/** The simulated board's controls and probes. It needs nothing of Deno's. */

import type { LOG_LEVELS } from "../../runtime/contract.ts";
import type { Frame, Maxima } from "../../runtime/sdk/mod.ts";
import type { RideSample } from "../../tools/rides/mod.ts";
import { encodeRequest, type Operation, type Transport } from "./protocol.ts";

/** In the order of `lm_control`. */
const CONTROLS = ["button1", "button2", "touch"] as const;
/** In the order of `lm_quality`. */
const QUALITIES = ["good", "settling", "uncalibrated", "unreliable", "none"] as const;
/** In the order of `lm_maxima`. */
const MAXIMA = [
  "leanLeftDeg",
  "leanRightDeg",
  "wheelieDeg",
  "stoppieDeg",
  "accelG",
  "brakeG",
] as const;

export type Control = typeof CONTROLS[number];

/** What the runtime knows of the bike. */
export type Reading = Pick<Frame, "rollDeg" | "pitchDeg" | "gForward" | "quality" | "max">;

/** A reading in which whatever is left out is zero, and good. */
export type PartialReading = Partial<Omit<Reading, "max">> & { max?: Partial<Maxima> };

export interface Status {
  reading: Reading;
  brightness: number;
  /** Writes to the settings' flash, ever. */
  storeWrites: number;
  /** The id of the display mode; empty if there is none. */
  mode: string;
}

export interface LogLine {
  level: typeof LOG_LEVELS[number];
  /** A plugin's id, or `device`. */
  source: string;
  text: string;
}

export interface Mounting {
  /** From 0, flat, to 90, vertical and facing the rider. */
  tiltDeg: number;
  upsideDown?: boolean;
}

const decoder = new TextDecoder();
const encoder = new TextEncoder();

function strings(bytes: Uint8Array): string[] {
  return decoder.decode(bytes).split("\0").slice(0, -1);
}

export class Machine {
  #transport: Transport | undefined;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  #request(
    operation: Operation,
    values: readonly (number | boolean)[] = [],
    data: Uint8Array = new Uint8Array(),
  ): Uint8Array<ArrayBuffer> {
    if (this.#transport === undefined) throw new Error("The simulated device has been closed.");
    return this.#transport.exchange(encodeRequest(operation, values.map(Number), data));
  }

  /** Cuts the power, and writes a bundle slot. */
  flash(slot: 0 | 1, bundle: Uint8Array): void {
    this.powerOff({ orderly: false });
    this.#request("flash", [slot], bundle);
  }

  /** Fixes the unit to the bike. With `calibrated`, the matching calibration is stored too. */
  mount({ tiltDeg, upsideDown = false }: Mounting, calibrated: boolean): void {
    this.#request("mount", [tiltDeg, upsideDown, calibrated]);
  }

  writeStore(key: string, value: Uint8Array): void {
    this.#request("writeStore", [], Uint8Array.of(...encoder.encode(key), 0, ...value));
  }

  readStore(): Map<string, Uint8Array> {
    const entries = new Map<string, Uint8Array>();
    for (let rest = this.#request("readStore"); rest.length > 0;) {
      const keyEnd = rest.indexOf(0);
      const valueEnd = keyEnd + 2 + rest[keyEnd + 1];
      entries.set(decoder.decode(rest.subarray(0, keyEnd)), rest.slice(keyEnd + 2, valueEnd));
      rest = rest.subarray(valueEnd);
    }
    return entries;
  }

  /** Starts the runtime, after shutting it down if it was running. */
  restart(): void {
    this.powerOff({ orderly: true });
    this.#request("powerOn");
  }

  powerOff({ orderly }: { orderly: boolean }): void {
    this.#request("powerOff", [orderly]);
  }

  /** Gives the number of pixels that each frame sent to the panel. */
  advance(durationMs: number): Uint32Array {
    return new Uint32Array(this.#request("advance", [Math.round(durationMs * 1000)]).buffer);
  }

  contact(control: Control, isDown: boolean, x = 0, y = 0): void {
    this.#request("contact", [CONTROLS.indexOf(control), isDown, x, y]);
  }

  pose(rollDeg: number, pitchDeg: number): void {
    this.#request("pose", [rollDeg, pitchDeg]);
  }

  ride(samples: readonly RideSample[]): void {
    const rows = samples.flatMap((
      sample,
    ) => [sample.timeS, ...sample.accelMps2, ...sample.gyroRps]);
    this.#request("ride", [], new Uint8Array(Float64Array.from(rows).buffer));
  }

  /** Replaces the sensor and the estimator from the next frame until the next pose or ride. */
  show({ rollDeg = 0, pitchDeg = 0, gForward = 0, quality = "good", max }: PartialReading): void {
    const maxima = MAXIMA.map((name) => max?.[name] ?? 0);
    this.#request("show", [rollDeg, pitchDeg, gForward, QUALITIES.indexOf(quality), ...maxima]);
  }

  connectImu(isConnected: boolean): void {
    this.#request("connectImu", [isConnected]);
  }

  /** Changes a setting if the value is allowed. Gives its value now, or undefined if unknown. */
  setting(owner: string, name: string, value?: unknown): unknown {
    const data = encoder.encode(`${owner}\0${name}\0${JSON.stringify(value) ?? ""}\0`);
    const [json] = strings(this.#request("setting", [], data));
    return json === undefined ? undefined : JSON.parse(json);
  }

  /** Runs a frame without time passing. With `whole`, every pixel is drawn and sent afresh. */
  redraw({ whole }: { whole: boolean }): void {
    this.#request("redraw", [whole]);
  }

  /** The panel's memory: RGB565, high byte first, row by row. */
  pixels(): Uint8Array {
    return this.#request("pixels");
  }

  texts(): string[] {
    return strings(this.#request("texts"));
  }

  status(): Status {
    const reply = this.#request("status");
    const values = new Float32Array(reply.buffer, 0, 6 + MAXIMA.length);
    const [rollDeg, pitchDeg, gForward, quality, ...rest] = values;
    const max = Object.fromEntries(MAXIMA.map((name, i) => [name, rest[i]])) as unknown as Maxima;
    const [brightness, storeWrites] = rest.slice(MAXIMA.length);
    return {
      reading: { rollDeg, pitchDeg, gForward, quality: QUALITIES[quality], max },
      brightness,
      storeWrites,
      mode: strings(reply.subarray(values.byteLength))[0],
    };
  }

  engineName(): string {
    return strings(this.#request("engine"))[0];
  }

  /** Undefined unless the plugin is running. On QuickJS it is an estimate. */
  heapBytes(id: string): number | undefined {
    return new Float64Array(this.#request("heap", [], encoder.encode(`${id}\0`)).buffer).at(0);
  }

  /** The lines since the last call. */
  takeLog(): LogLine[] {
    const fields = strings(this.#request("takeLog"));
    return Array.from({ length: fields.length / 3 }, (_, i) => {
      const [level, source, text] = fields.slice(3 * i, 3 * i + 3);
      return { level: level as LogLine["level"], source, text };
    });
  }

  close(): void {
    this.#transport?.close();
    this.#transport = undefined;
  }
}
