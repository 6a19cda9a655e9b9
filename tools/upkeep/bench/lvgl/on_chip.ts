/** Both sides' drawing in Xtensa instructions, counted by the emulator. */

import assert from "node:assert/strict";
import type { Reading } from "../../../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../../../runtime/contract.ts";
import { Elf } from "../../../../tests/emulator/rig/elf.ts";
import { emulate, type EmulatedUnit } from "../../../../tests/emulator/rig/mod.ts";
import { findRom } from "../../../../tests/emulator/rig/rom.ts";
import { snakeCase } from "../../../toolchain/generate/c_text.ts";
import type { Library } from "../../../toolchain/library.ts";
import { compileNative } from "../../../toolchain/native.ts";
import { assertSound } from "../chip/scenes.ts";
import { BareChip } from "./bare_chip.ts";
import { DrawingMeter } from "./drawing_meter.ts";
import { findChipCompiler } from "./installed.ts";
import {
  type Costs,
  FOLDER,
  packFrames,
  type Peer,
  type Screen,
  screensProgram,
} from "./program.ts";

/** For the plugins to load, and the start screen to go. */
const STARTED_MS = 5000;

/** ESP-IDF takes these from the ROM, where they are written for speed. */
const FROM_ROM = [
  ...["memcpy", "memmove", "memset", "memcmp", "strcmp", "strlen"],
  ...["__divsf3", "__divdi3", "__udivdi3", "__umoddi3"],
];

/** Gives the way to put a reading in place of the estimator's, as the simulator's `show` does. */
function readingWriter(unit: EmulatedUnit): (reading: Reading) => void {
  const addresses = new Map<string, number>();
  const write = (struct: string, values: object): void => {
    for (const [name, value] of Object.entries(values)) {
      const path = `runtime.instruments.${struct}.${snakeCase(name)}`;
      const address = addresses.getOrInsertComputed(path, () => unit.locate(path));
      unit.write(address, new Uint8Array(Float32Array.of(value).buffer));
    }
  };
  return ({ rollDeg, pitchDeg, gForward, max }) => {
    write("reading", { rollDeg, pitchDeg, gForward });
    write("maxima", max);
  };
}

export async function oursOnChip(screen: Screen, frames: readonly Reading[]): Promise<Costs> {
  using unit = await emulate({ settings: { [DEVICE_OWNER]: { mode: screen } } });
  const meter = new DrawingMeter(unit);
  unit.advance(STARTED_MS);
  const show = readingWriter(unit);
  const costs = meter.begin();
  const { instructions } = costs;
  unit.onCall("lm_stage_draw", () => show(frames[instructions.length]));
  // A frame that overruns its 17 ms delays the rest.
  unit.until(() => instructions.length === frames.length, 50 * frames.length);

  const leanDeg = Math.abs(frames.at(-1)!.rollDeg).toFixed(1);
  assert.ok(unit.texts().includes(leanDeg), `It shows ${unit.texts()}, and not ${leanDeg}.`);
  assertSound(unit);
  return costs;
}

async function linkForChip(lvgl: Library, rom: Elf): Promise<Elf> {
  const program = await screensProgram("chip", lvgl);
  const layout = `${FOLDER}/targets/chip.ld`;
  const flags = [
    ...["-mlongcalls", "-nostartfiles", "-Wl,--gc-sections", "-T", layout],
    ...FROM_ROM.map((name) => `-Wl,--defsym=${name}=${rom.address(name)}`),
    ...program.flags ?? [],
  ];
  const sources = [...program.sources, layout];
  return new Elf(await compileNative({ ...program, sources, flags, compiler: findChipCompiler() }));
}

export async function lvglOnChip(
  { lvgl, screen, tuning }: Peer,
  frames: readonly Reading[],
): Promise<Costs> {
  const rom = new Elf(findRom()!);
  const program = await linkForChip(lvgl, rom);
  const shown = program.address(`${screen.toUpperCase()}_SCREEN`);
  using bare = await BareChip.start(rom, program, [shown, Number(tuning === "trimmed")]);
  const drawn = bare.calls.measure("display_frame");
  bare.calls.listen("display_frame", ([values]) => {
    bare.chip.write(values, packFrames([frames[drawn.length]]));
  });
  bare.runUntil(() => drawn.length === frames.length);
  return {
    instructions: drawn.map(({ instructions }) => instructions),
    sentPixels: drawn.map(({ result }) => result),
  };
}
