/** Our drawing beside a tuned LVGL's, on the same values. docs/performance.md has the method. */

import type { Reading } from "../../../boards/sim/machine.ts";
import { emulatorLack } from "../../../tests/emulator/rig/mod.ts";
import { findJerryScript } from "../../toolchain/jerryscript.ts";
import type { Library } from "../../toolchain/library.ts";
import type { Figure } from "./figure.ts";
import { findChipCompiler, findChipLvgl, findHostLvgl } from "./lvgl/installed.ts";
import { roadMinute } from "./lvgl/minute.ts";
import { lvglOnChip, oursOnChip } from "./lvgl/on_chip.ts";
import { lvglOnHost, oursOnHost } from "./lvgl/on_host.ts";
import {
  type Costs,
  type Peer,
  type Screen,
  SCREENS,
  type Tuning,
  TUNINGS,
} from "./lvgl/program.ts";
import { isInstalled } from "./programs.ts";
import { mean, MEASURES, type Spread, spreadOf } from "./statistics.ts";

const NO_MORE: Spread = { mean: 1, p99: 1, worst: 1 };
/** Which side has the lower mean hangs on how busy the ride is, so that is only reported. */
const NO_HIGHER_PEAKS: Partial<Spread> = { p99: 1, worst: 1 };

/** The most instructions that ours may take, over LVGL's. */
const BUDGETS: Record<Tuning, Record<Screen, Partial<Spread>>> = {
  tuned: { lean: { mean: 1, p99: 0.6, worst: 1 }, full: { mean: 0.5, p99: 0.2, worst: 1 } },
  trimmed: { lean: NO_HIGHER_PEAKS, full: NO_HIGHER_PEAKS },
};

/** A processor to count on. */
interface Arena {
  processor: string;
  /** What this computer would need, to measure our side. */
  lack: string | undefined;
  lvgl: Library | undefined;
  lvglLack: string;
  measureOurs(screen: Screen, frames: Reading[]): Promise<Costs>;
  measureLvgl(peer: Peer, frames: Reading[]): Promise<Costs>;
}

function whole(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

/** A run's first frame only brings the screen up. */
function spreadAfterFirst(counts: number[]): Spread {
  return spreadOf(counts.slice(1));
}

function ratios(
  name: string,
  ours: number[],
  theirs: number[],
  budgets: Partial<Spread>,
): Figure[] {
  const [own, other] = [ours, theirs].map(spreadAfterFirst);
  return MEASURES.map((measure) => ({
    name: `${name}, ${measure}`,
    value: own[measure] / other[measure],
    budget: budgets[measure],
    unit: "x",
    decimals: 2,
    note: `${whole(own[measure])} against ${whole(other[measure])}`,
  }));
}

/** What a side pays for a frame in any case. It decides the means on a straight road. */
function idleCost({ instructions, sentPixels }: Costs): number {
  return mean(instructions.filter((_, frame) => sentPixels[frame] === 0));
}

async function compareScreen(arena: Arena, screen: Screen, frames: Reading[]): Promise<Figure[]> {
  const { lvgl, lvglLack } = arena;
  const ours = await arena.measureOurs(screen, frames);
  if (lvgl === undefined) {
    const own = Object.values(spreadAfterFirst(ours.instructions)).map(whole).join(", ");
    const note = `needs ${lvglLack}; our mean, p99 and worst are ${own}`;
    return [{ name: `${screen}: instructions over LVGL's`, unit: "x", note }];
  }
  const figures: Figure[] = [];
  let lvglIdleCost = Infinity;
  for (const tuning of TUNINGS) {
    const theirs = await arena.measureLvgl({ lvgl, screen, tuning }, frames);
    const name = (what: string): string => `${screen}: ${what} over ${tuning} LVGL's`;
    const budgets = BUDGETS[tuning][screen];
    figures.push(
      ...ratios(name("instructions"), ours.instructions, theirs.instructions, budgets),
      ...ratios(name("pixels"), ours.sentPixels, theirs.sentPixels, NO_MORE),
    );
    lvglIdleCost = Math.min(lvglIdleCost, idleCost(theirs));
  }
  return [...figures, {
    name: `${screen}: a frame that sends nothing`,
    value: idleCost(ours),
    unit: "instr",
    note: `LVGL's takes ${whole(lvglIdleCost)}`,
  }];
}

async function compare(arena: Arena): Promise<Figure[]> {
  const { processor, lack } = arena;
  if (lack !== undefined) return [{ name: "ours over LVGL's", unit: "x", note: `needs ${lack}` }];

  const { name, frames } = await roadMinute();
  const figures: Figure[] = [
    { name: "frames", value: frames.length - 1, unit: "", note: `${name}, on ${processor}` },
  ];
  for (const screen of SCREENS) figures.push(...await compareScreen(arena, screen, frames));
  return figures;
}

export function lvglChipFigures(): Promise<Figure[]> {
  const hasCompiler = findChipCompiler() !== undefined;
  return compare({
    processor: "the emulated ESP32-S3",
    lack: emulatorLack,
    lvgl: hasCompiler ? findChipLvgl() : undefined,
    lvglLack: hasCompiler ? "LVGL_ESP32S3_PREFIX" : "ESP-IDF's compiler",
    measureOurs: oursOnChip,
    measureLvgl: lvglOnChip,
  });
}

export function lvglHostFigures(): Promise<Figure[]> {
  const canCount = findJerryScript() !== undefined && isInstalled("valgrind");
  return compare({
    processor: Deno.build.arch,
    lack: canCount ? undefined : "JerryScript and valgrind",
    lvgl: findHostLvgl(),
    lvglLack: "LVGL_PREFIX",
    measureOurs: oursOnHost,
    measureLvgl: lvglOnHost,
  });
}
