/** The simulated device as a test sees it: a rider's controls, and a look at the result. */

import { setImmediate } from "node:timers";
import { BOOT_MS } from "../../boards/sim/boot.ts";
import type { SimulatedCard } from "../../boards/sim/card.ts";
import type { SimulatedCentral } from "../../boards/sim/central.ts";
import type {
  Battery,
  Control,
  LogLine,
  Machine,
  PartialReading,
  Reading,
} from "../../boards/sim/machine.ts";
import { diameterOf } from "../../boards/sim/picture.ts";
import { DEVICE_OWNER } from "../../runtime/contract.ts";
import type { DeviceSettings } from "../../runtime/sdk/mod.ts";
import { displayPath } from "../base/diagnostic.ts";
import type { RideSample } from "../../lib/rides/mod.ts";
import type { Plugin } from "../../lib/bundle/plugin.ts";
import { explainFault, isFlaw } from "./faults.ts";
import { encodePng } from "./png.ts";

/** Why a plugin was stopped. */
export interface Fault {
  /** The id of the plugin that was stopped. */
  plugin: string;
  /** The cause, and the place as `file.ts:line`. */
  message: string;
}

const HOLD_MS = 2100;
const POLL_MS = 50;

function requireNumber(name: string, value: number, least: number, most: number): void {
  if (typeof value !== "number" || !(value >= least && value <= most)) {
    throw new RangeError(`${name} must be a number from ${least} to ${most}, not ${value}.`);
  }
}

function buttonControl(button: 1 | 2): Control {
  if (button !== 1 && button !== 2) throw new RangeError(`The buttons are 1 and 2, not ${button}.`);
  return `button${button}`;
}

/** Every call returns at once, so it may be awaited or not. Only `advance` and holds take time. */
export class SimulatedDevice {
  readonly #machine: Machine;
  readonly #plugins: readonly Plugin[];
  readonly #diameterPx: number;
  readonly #log: LogLine[] = [];

  /** The engine that runs the plugins, such as `JerryScript 3.0.0`. */
  readonly engine: string;

  /** The memory card. It is in the device at first, and empty. */
  readonly card: SimulatedCard;
  /** A phone in Bluetooth range. It is not connected at first. */
  readonly phone: Omit<SimulatedCentral, "poll">;

  /** Use `simulate`. */
  constructor(machine: Machine, plugins: readonly Plugin[]) {
    this.#machine = machine;
    this.#plugins = plugins;
    this.#diameterPx = diameterOf(machine.pixels());
    this.engine = machine.engineName();
    this.card = machine.card;
    this.phone = machine.central;
  }

  /** Lets time pass, with 896.8 samples and 60 frames in each second. */
  advance(durationMs: number): void {
    requireNumber("The time", durationMs, 0, Number.MAX_SAFE_INTEGER / 1000);
    this.#machine.advance(durationMs);
  }

  /** Lets time pass until a promise settles, as one that waits for notifications needs. */
  async until<T>(
    promise: Promise<T>,
    { limitMs = 600_000 }: { limitMs?: number } = {},
  ): Promise<T> {
    let isSettled = false;
    Promise.allSettled([promise]).then(() => isSettled = true);
    for (let passedMs = 0; passedMs <= limitMs; passedMs += POLL_MS) {
      await new Promise((resolve) => setImmediate(resolve));
      if (isSettled) return promise;
      this.advance(POLL_MS);
    }
    throw new Error(`Nothing came of it in ${limitMs} ms.`);
  }

  /** Swings the bike to an attitude, in degrees, and holds it still. It reads exactly in 5 s. */
  pose({ roll = 0, pitch = 0 }: { roll?: number; pitch?: number }): void {
    requireNumber("roll", roll, -180, 180);
    requireNumber("pitch", pitch, -90, 90);
    this.#machine.pose(roll, pitch);
  }

  /** Starts a ride, which goes on as time passes. Gives its length in milliseconds. */
  ride(samples: Iterable<RideSample>): number {
    const all = [...samples];
    if (all.length < 2) throw new RangeError("A ride needs two samples at the least.");
    this.#machine.ride(all);
    return Math.round(1000 * (all.at(-1)!.timeS - all[0].timeS));
  }

  /**
   * Fits a GNSS receiver, which says these NMEA sentences at the pace of their own times, as time
   * passes. Gives their length in milliseconds. With an empty text it has no fix.
   */
  playNmea(sentences: string): number {
    return this.#machine.playNmea(sentences);
  }

  /** Shows a reading at once, past the sensor and the estimator, until the next pose or ride. */
  show(reading: PartialReading): void {
    this.#machine.show(reading);
    this.#machine.redraw({ whole: false });
  }

  /** Makes the motion sensor fall silent, or work again. */
  connectImu(isConnected: boolean): void {
    this.#machine.connectImu(isConnected);
  }

  /** At first it is at 80%, and charging. */
  setBattery(battery: Battery): void {
    requireNumber("percent", battery.percent ?? 0, 0, 100);
    requireNumber("volts", battery.volts ?? 0, 0, 6);
    this.#machine.setBattery(battery);
  }

  /** Takes a local time, or null to leave the clock unset. It starts at `2026-06-01T09:00:00`. */
  setClock(localTime: string | null): void {
    this.#machine.setClock(localTime);
  }

  /** False after a power cut, and in sleep. */
  isOn(): boolean {
    return this.#machine.status().isOn;
  }

  /** A short press. It takes no time, and the screen answers at once. */
  press(button: 1 | 2): void {
    this.#operate(buttonControl(button), 0);
  }

  /** A long press. It takes 2.1 s. */
  hold(button: 1 | 2): void {
    this.#operate(buttonControl(button), HOLD_MS);
  }

  /** Holds both buttons, which closes the screen in front. It takes 2.1 s. */
  holdBoth(): void {
    for (const isDown of [true, false]) {
      this.#machine.contact("button1", isDown);
      this.#machine.contact("button2", isDown);
      if (isDown) this.#machine.advance(HOLD_MS);
    }
  }

  /** Touches the panel, in pixels from the top left of a screenshot. By default, in its middle. */
  tap(x: number = this.#diameterPx / 2, y: number = this.#diameterPx / 2): void {
    this.#operate("touch", 0, x, y);
  }

  /** A long touch. It takes 2.1 s. */
  holdTouch(x: number = this.#diameterPx / 2, y: number = this.#diameterPx / 2): void {
    this.#operate("touch", HOLD_MS, x, y);
  }

  #operate(control: Control, durationMs: number, x = 0, y = 0): void {
    requireNumber("x", x, 0, this.#diameterPx);
    requireNumber("y", y, 0, this.#diameterPx);
    this.#machine.contact(control, true, x, y);
    this.#machine.advance(durationMs);
    this.#machine.contact(control, false, x, y);
  }

  /**
   * What a rider can read, in the order drawn. A number and its unit are two entries. What is off the
   * glass, hidden or invisible is left out, and a letter that the font lacks is `?`.
   */
  texts(): string[] {
    return this.#machine.texts();
  }

  /** The panel as a PNG file. */
  screenshot(): Uint8Array {
    return encodePng(this.#machine.pixels());
  }

  /** The angles, G and maxima that the plugins are given. */
  reading(): Reading {
    return this.#machine.status().reading;
  }

  /** The id of the display mode, whether or not a screen covers it. Empty if there is none. */
  mode(): string {
    return this.#machine.status().mode;
  }

  /** The level that the panel was last given, from 0 to 255. */
  brightness(): number {
    return this.#machine.status().brightness;
  }

  /** Changes the device's settings, as a plugin would. */
  setSettings(settings: Partial<DeviceSettings>): void {
    this.setOptions(DEVICE_OWNER, settings);
  }

  /** Changes a plugin's options. Throws for a name or a value that the device refuses. */
  setOptions(plugin: string, options: Record<string, boolean | number | string>): void {
    for (const [name, value] of Object.entries(options)) {
      if (this.#machine.setting(plugin, name, value) !== value) {
        throw new RangeError(
          `The device refuses ${JSON.stringify(value)} for ${plugin}'s ${name}.`,
        );
      }
    }
    this.#machine.redraw({ whole: false });
  }

  /** The plugins that have been stopped, restarts notwithstanding. */
  faults(): Fault[] {
    const lines = this.#lines().filter(({ level }) => level === "fault");
    return lines.map((line) => ({ plugin: line.source, message: this.#withPlace(line) }));
  }

  /** What the plugins and the runtime have logged, each line as `source: text`. */
  console(): string[] {
    const lines = this.#lines().filter(({ level }) => level !== "fault");
    return lines.map((line) =>
      `${line.source}: ${isFlaw(line) ? this.#withPlace(line) : line.text}`
    );
  }

  #withPlace(line: LogLine): string {
    const { file, line: number, cause } = explainFault(line, this.#plugins);
    if (file === undefined) return cause;
    return `${displayPath(file)}${number === undefined ? "" : `:${number}`}: ${cause}`;
  }

  #lines(): LogLine[] {
    for (const line of this.#machine.takeLog()) this.#log.push(line);
    return this.#log;
  }

  /** Restarts, saving first if the power is on. Then it lets `waitMs` pass: enough to boot. */
  reboot({ waitMs = BOOT_MS }: { waitMs?: number } = {}): void {
    this.#machine.restart();
    this.advance(waitMs);
  }

  /** Stops at once, with nothing saved. Flash and card survive, and `reboot` starts again. */
  cutPower(): void {
    this.#machine.powerOff({ orderly: false });
  }

  /** Frees the simulator. Nothing can be called after this. */
  close(): void {
    this.#machine.close();
  }

  /** Lets `using` close it. */
  [Symbol.dispose](): void {
    this.close();
  }
}
