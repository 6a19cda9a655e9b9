/** What a sample costs, in instructions of this machine, counted by callgrind. */

import { corner, generateRide, SENSOR_NOISE } from "../../../../lib/rides/mod.ts";
import { countInstructions } from "../callgrind.ts";
import type { Figure } from "../figure.ts";
import { isInstalled } from "../programs.ts";
import { hasCompiler, runNatively } from "./native.ts";

const MEAN_BUDGET = 8000;

/** Rest, a launch and a corner: every branch that costs anything. */
const MOVES = [{ seconds: 3 }, { seconds: 3, speedMps: 12 }, ...corner(35, 1)];

async function countPerSample(): Promise<number[]> {
  const samples = [...generateRide({ moves: MOVES, rateHz: 1000, sensor: SENSOR_NOISE })];
  const counts = await countInstructions(
    { toggles: ["lm_motion_feed"], step: "lm_motion_feed" },
    async (callgrind) => void await runNatively(samples, callgrind),
  );
  if (counts.length !== samples.length) {
    throw new Error(`Callgrind counted ${counts.length} of ${samples.length} samples.`);
  }
  return counts;
}

export async function costFigures(): Promise<Figure[]> {
  const mean = { name: "Estimator, mean per 1 kHz sample", budget: MEAN_BUDGET, unit: "instr" };
  const worst = { name: "Estimator, worst sample", unit: "instr" };
  if (!hasCompiler() || !isInstalled("valgrind")) {
    return [mean, worst].map((figure) => ({ ...figure, note: "needs a C compiler and valgrind" }));
  }
  const counts = await countPerSample();
  const note = `callgrind, ${Deno.build.arch} without SIMD`;
  return [
    { ...mean, note, value: counts.reduce((sum, count) => sum + count) / counts.length },
    { ...worst, note, value: Math.max(...counts) },
  ];
}
