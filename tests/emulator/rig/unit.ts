/** The emulated unit as a test sees it. Where it can, it has the simulated device's interface. */

import assert from "node:assert/strict";
import type { Mounting } from "../../../boards/sim/machine.ts";
import type { RideSample } from "../../../lib/rides/mod.ts";
import { encodePng } from "../../../tools/simulator/png.ts";
import { DIAMETER } from "../../board/models/co5300.ts";
import type { Hardware } from "../../board/models/hardware.ts";
import { Board, type FlashChange, type ResetReason } from "./board.ts";
import { type Call, Calls, type Measurement } from "./calls.ts";
import { EmulatedCard } from "./card.ts";
import type { Chip } from "./chip.ts";
import type { Elf } from "./elf.ts";
import type { Firmware } from "./firmware.ts";
import { Hci } from "./hci.ts";
import { Motion } from "./motion.ts";
import { Transcript } from "./transcript.ts";
import type { Value } from "./variables.ts";

/** PWR is the simulator's button 1, and BOOT its button 2. */
export type Button = "pwr" | "boot" | 1 | 2;

export interface Reset {
  atMs: number;
  reason: ResetReason;
}

const PRESS_MS = 80;
const HOLD_MS = 2200;
/** For the firmware to see the release, and to draw what follows from it. */
const ANSWER_MS = 220;

const PICTURE_BYTES = 2 * DIAMETER * DIAMETER;

/** The controller has memory for the corners too, which nobody sees and nothing is sent to. */
function roundPart(picture: Uint8Array): Uint8Array {
  const radius = DIAMETER / 2;
  const pixels = new Uint16Array(Uint8Array.from(picture).buffer).map((pixel, i) => {
    const [x, y] = [i % DIAMETER + 0.5, Math.floor(i / DIAMETER) + 0.5];
    return Math.hypot(x - radius, y - radius) <= radius + 0.5 ? pixel : 0;
  });
  return new Uint8Array(pixels.buffer);
}

export class EmulatedUnit {
  readonly card: EmulatedCard;
  readonly hci: Hci;
  /** The models of the other chips. */
  readonly hardware: Hardware;
  /** All of them, from the first power-on. */
  readonly resets: Reset[] = [];
  /** Called as an erase or a program begins. The power may be cut there, or by a timer. */
  onFlashChange: (change: FlashChange) => void = () => {};

  readonly #chip: Chip;
  readonly #rom: Elf;
  readonly #board: Board;
  readonly #calls: Calls;
  readonly #motion: Motion;
  readonly #transcript = new Transcript();
  readonly #resetListeners: ((reset: Reset) => void)[] = [];
  #firmware: Firmware;

  /** Use `emulate`. */
  constructor(chip: Chip, rom: Elf, firmware: Firmware, mounting: Mounting) {
    this.#chip = chip;
    this.#rom = rom;
    this.#firmware = firmware;
    this.#calls = new Calls(chip, firmware.elf);
    this.#motion = new Motion(mounting);
    this.card = new EmulatedCard(chip);
    this.hci = new Hci(chip, this.#calls);
    this.#board = new Board(chip, this.#calls, this.#motion, {
      onReset: (reason) => this.#noteReset({ atMs: this.nowMs, reason }),
      onConsole: (byte) => this.#transcript.add(byte, this.nowMs),
      onFlashChange: (change) => this.onFlashChange(change),
      onSector: (sector) => this.card.onSector(sector),
    });
    this.hardware = this.#board.hardware;
    chip.attachConsole(true);
  }

  // Time

  /** It goes on through resets and power cuts. */
  get nowMs(): number {
    return this.#board.nowUs / 1000;
  }

  advance(durationMs: number): void {
    assert.ok(durationMs >= 0 && durationMs < Infinity, `${durationMs} ms cannot pass.`);
    try {
      this.#board.runUntil(this.#board.nowUs + 1000 * durationMs);
    } catch (cause) {
      throw this.#failure((cause as Error).message, cause);
    }
  }

  /** Lets time pass until the condition holds, looking each millisecond. Gives the time taken. */
  until(condition: () => unknown, limitMs = 10_000): number {
    const startMs = this.nowMs;
    while (!condition()) {
      if (this.nowMs - startMs >= limitMs) {
        throw this.#failure(`Not in ${limitMs} ms: ${condition}`);
      }
      this.advance(1);
    }
    return this.nowMs - startMs;
  }

  /** The action runs inside `advance`, so it must take no time. Gives the way to cancel it. */
  after(delayMs: number, action: () => void): () => void {
    return this.#board.timers.add(this.#board.nowUs + 1000 * delayMs, action);
  }

  // The rider

  /** Swings the bike to an attitude, in degrees, and holds it still. */
  pose({ roll = 0, pitch = 0 }: { roll?: number; pitch?: number }): void {
    this.#motion.pose(this.nowMs / 1000, roll, pitch);
  }

  /** Starts a ride, which goes on as time passes. Gives its length in milliseconds. */
  ride(samples: Iterable<RideSample>): number {
    const all = [...samples];
    this.#motion.ride(this.nowMs / 1000, all);
    return Math.round(1000 * (all.at(-1)!.timeS - all[0].timeS));
  }

  /** It takes no time, as `setFinger` does not. */
  setButton(button: Button, isDown: boolean): void {
    if (button === "pwr" || button === 1) this.hardware.setPwr(isDown);
    else this.hardware.isBootPressed = isDown;
  }

  /** In pixels from the top left of a screenshot. Undefined lifts it. */
  setFinger(at: { x: number; y: number } | undefined): void {
    const { touch } = this.hardware;
    if (at === undefined) touch.lift();
    else touch.press(DIAMETER - 1 - at.x, DIAMETER - 1 - at.y);
  }

  /** A short press, and the time for the screen to answer: 0.3 s in all. */
  press(button: Button): void {
    this.hold(button, PRESS_MS);
  }

  hold(button: Button, durationMs: number = HOLD_MS): void {
    this.setButton(button, true);
    this.advance(durationMs);
    this.setButton(button, false);
    this.advance(ANSWER_MS);
  }

  /** By default in the middle. It takes 0.3 s. */
  tap(x?: number, y?: number): void {
    this.holdTouch(x, y, PRESS_MS);
  }

  holdTouch(
    x: number = DIAMETER / 2,
    y: number = DIAMETER / 2,
    durationMs: number = HOLD_MS,
  ): void {
    this.setFinger({ x, y });
    this.advance(durationMs);
    this.setFinger(undefined);
    this.advance(ANSWER_MS);
  }

  // The screen and the console

  /** Whether the panel shows anything. */
  get isLit(): boolean {
    const { isOn, isAwake, brightness } = this.hardware.display;
    return isOn && isAwake && brightness > 0;
  }

  /** What the scene that was last sent says, in the order drawn. Nothing while the panel is dark. */
  texts(): string[] {
    if (!this.isLit) return [];
    // Release 1 has no takeover.
    const isTakenOver = this.#firmware.variables.hasMember("display", "painter") &&
      this.inspect("display.painter") !== this.inspect("display.script_painter");
    const renderer = isTakenOver ? "runtime.takeover.renderer" : "runtime.renderer";
    const scene = `${renderer}.scenes[${this.inspect(`${renderer}.shown`)}]`;
    const address = this.locate(`${scene}.texts`);
    const bytes = this.read(address, this.inspect(`${scene}.used.text_bytes`) as number);
    return new TextDecoder().decode(bytes).split("\0").slice(0, -1);
  }

  /** The panel as a PNG file. */
  screenshot(): Uint8Array {
    return encodePng(
      this.isLit ? roundPart(this.hardware.display.picture()) : new Uint8Array(PICTURE_BYTES),
    );
  }

  /** All that has come over USB. */
  get console(): string {
    return this.#transcript.text;
  }

  get lines(): readonly { atMs: number; text: string }[] {
    return this.#transcript.lines;
  }

  /** At first a computer is listening. That gives no power: see `setUsb`. */
  attachConsole(isAttached: boolean): void {
    this.#chip.attachConsole(isAttached);
  }

  pressConsoleKey(): void {
    this.#chip.pressKey();
  }

  // Power and flash

  /** False without power, and in light sleep. */
  isOn(): boolean {
    return this.#board.isPowered && !this.#chip.isAsleep;
  }

  get isPowered(): boolean {
    return this.#board.isPowered;
  }

  /** At first it runs on its cell, which is `hardware.power.battery`. */
  setUsb(isConnected: boolean): void {
    this.hardware.power.setUsb(isConnected);
  }

  /** Takes every supply away. An erase or a program that is under way is torn. */
  cutPower(): void {
    this.#board.connect(false);
  }

  powerOn(): void {
    this.#board.connect(true);
  }

  /** Off and on again, with nothing saved. It takes no time. */
  reboot(): void {
    this.cutPower();
    this.powerOn();
  }

  onReset(listener: (reset: Reset) => void): void {
    this.#resetListeners.push(listener);
  }

  /** The chip's own 16 MB, which go with the unit: `slice` what is to be kept. */
  get flash(): Uint8Array {
    return this.#chip.flash;
  }

  /** As a programmer would. Code that is running does not see it until a reset. */
  writeFlash(offset: number, bytes: Uint8Array): void {
    this.flash.set(bytes, offset);
  }

  // Inside the firmware

  /** Takes the symbols from another build, as is due at the reset from which that build runs. */
  useSymbolsOf(firmware: Firmware): void {
    this.#firmware = firmware;
    this.#calls.moveTo(firmware.elf);
  }

  address(symbol: string): number {
    return this.#firmware.elf.address(symbol);
  }

  read(address: number, size: number): Uint8Array {
    return this.#chip.read(address, size);
  }

  readWord(at: string | number): number {
    return this.#chip.readWord(typeof at === "string" ? this.address(at) : at);
  }

  write(address: number, bytes: Uint8Array): void {
    this.#chip.write(address, bytes);
  }

  /** A static variable of the board's files, or a part of one: `runtime.instruments.reading`. */
  inspect(path: string): Value {
    return this.#firmware.variables.read(this.#chip, path);
  }

  /** The address of what `inspect` would read. */
  locate(path: string): number {
    return this.#firmware.variables.locate(this.#chip, path).address;
  }

  /** Gives the way to stop listening. */
  onCall(name: string, listener: (args: number[], call: Call) => void): () => void {
    return this.#calls.listen(name, listener);
  }

  /** From now on the function returns at once. Gives the way to undo that. */
  skip(name: string, result = 0): () => void {
    return this.onCall(name, (_, call) => call.skip(result));
  }

  /** A list that grows with each call of the function. */
  watch(name: string): Measurement[] {
    return this.#calls.measure(name);
  }

  /** How many a core has run, ever. */
  instructions(core: 0 | 1): number {
    return this.#chip.instructions(core);
  }

  /** The function that a core is in. */
  whereIs(core: 0 | 1): string {
    const pc = this.#chip.pc(core);
    const symbol = this.#firmware.elf.symbolAt(pc) ?? this.#rom.symbolAt(pc);
    return symbol?.name ?? `0x${pc.toString(16)}`;
  }

  close(): void {
    this.#chip.close();
    this.card.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #noteReset(reset: Reset): void {
    this.#calls.onReset();
    this.hci.clear();
    this.resets.push(reset);
    for (const listener of this.#resetListeners) listener(reset);
  }

  #failure(message: string, cause?: unknown): Error {
    const cores = `the cores are in ${this.whereIs(0)} and ${this.whereIs(1)}`;
    const state = `At ${this.nowMs.toFixed(1)} emulated ms, ${cores}. The console ends:`;
    return new Error([message, state, this.#transcript.tail()].join("\n"), { cause });
  }
}
