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
import { type Costs, type Screen, SCREENS } from "./lvgl/program.ts";
import { isInstalled } from "./programs.ts";
import { type Spread, spreadOf } from "./statistics.ts";

/** The most that ours may take, over LVGL's. */
const AIMS: Record<Screen, Spread> = {
  lean: { mean: 1, p99: 0.6, worst: 1 },
  full: { mean: 0.5, p99: 0.2, worst: 1 },
};
const PIXEL_AIMS: Spread = { mean: 1, p99: 1, worst: 1 };

/** A processor to count on. */
interface Arena {
  processor: string;
  /** What this computer would need, to measure our side. */
  lack: string | undefined;
  lvgl: Library | undefined;
  lvglLack: string;
  measureOurs(screen: Screen, frames: Reading[]): Promise<Costs>;
  measureLvgl(lvgl: Library, screen: Screen, frames: Reading[]): Promise<Costs>;
}

function whole(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

async function compare(arena: Arena): Promise<Figure[]> {
  const { processor, lack, lvgl, lvglLack } = arena;
  if (lack !== undefined) return [{ name: "Ours over LVGL's", unit: "x", note: `needs ${lack}` }];

  const { name: minute, frames } = await roadMinute();
  const figures: Figure[] = [
    { name: "Frames", value: frames.length - 1, unit: "", note: `${minute}, on ${processor}` },
  ];
  for (const screen of SCREENS) {
    const ours = await arena.measureOurs(screen, frames);
    const theirs = lvgl && await arena.measureLvgl(lvgl, screen, frames);
    const ratios = (title: string, kind: keyof Costs, aims: Spread): Figure[] => {
      const own = spreadOf(ours[kind].slice(1));
      const other = theirs && spreadOf(theirs[kind].slice(1));
      return (["mean", "p99", "worst"] as const).map((measure) => ({
        name: `${screen}: ${title} over LVGL's, ${measure}`,
        value: other && own[measure] / other[measure],
        budget: aims[measure],
        unit: "x",
        decimals: 2,
        note: `ours ${whole(own[measure])}, ` +
          (other ? `LVGL's ${whole(other[measure])}` : `and LVGL's needs ${lvglLack}`),
      }));
    };
    figures.push(...ratios("instructions", "instructions", AIMS[screen]));
    figures.push(...ratios("pixels sent", "sentPixels", PIXEL_AIMS));
  }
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
