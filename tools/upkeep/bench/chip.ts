/** What a frame costs the real image, in Xtensa instructions counted by the emulator. */

import { emulatorLack } from "../../../tests/emulator/rig/mod.ts";
import { busyShare, type Scene, SCENES, withBusyUnit } from "./chip/scenes.ts";
import { type Figure, spreadFigures } from "./figure.ts";
import type { Spread } from "./statistics.ts";

/** A frame lasts 4 million cycles. The worst hangs on when a heap is collected. */
const FRAME_BUDGETS: Spread = { mean: 380_000, p99: 700_000, worst: 800_000 };
/** The stopwatch is drawn by script, in every frame. */
const TRACK_BUDGETS: Spread = { mean: 480_000, p99: 1_000_000, worst: 1_500_000 };
const RIDDEN: Scene[] = ["full", "lean", "speed", "pitch", "g-force"];
const MENU_BUDGET = 3_500_000;
const SHARE_BUDGET_PERCENT = 40;

export function chipFigures(): Promise<Figure[]> {
  const unit = "instr";
  if (emulatorLack !== undefined) {
    return Promise.resolve([{ name: "frames", unit, note: `needs ${emulatorLack}` }]);
  }
  return withBusyUnit(async (busy) => {
    const framesOf = async (name: Scene, budgets: Spread): Promise<Figure[]> => {
      const counts = await SCENES[name](busy);
      return spreadFigures({ name, unit, note: `${counts.length} frames` }, counts, budgets);
    };
    const figures: Figure[] = [];
    for (const scene of RIDDEN) figures.push(...await framesOf(scene, FRAME_BUDGETS));
    figures.push({
      name: "all tasks under full, of one core",
      value: 100 * await busyShare(busy),
      budget: SHARE_BUDGET_PERCENT,
      unit: "%",
      decimals: 1,
      note: "at 240 MHz and an instruction a cycle",
    });
    const value = Math.max(...await SCENES.menu(busy));
    figures.push({ name: "opening the menu", value, budget: MENU_BUDGET, unit });
    // It comes last, as the stopwatch is left running.
    return [...figures, ...await framesOf("track", TRACK_BUDGETS)];
  });
}
