/** Estimates from QuickJS what a plugin's frames would cost on JerryScript. It needs no Deno. */

import type { FrameCost } from "../../../boards/sim/machine.ts";

/** For all scripts together, in instructions. `deno task bench` holds the built-in modes to it. */
export const FRAME_BUDGET = 400_000;

/** The panel's bus takes 21.7 ms for all 217,156 pixels, so these take 12 of a frame's 16.7 ms. */
export const PIXEL_BUDGET = 120_000;

/**
 * Fitted to callgrind's counts on JerryScript, for the built-in modes, the examples and some loops.
 * Modes that mostly draw come out within about a quarter. Code that mostly allocates is underrated.
 */
const INSTRUCTIONS_PER = { hostCall: 22_000, shape: 600, step: 700 };

/** An estimate must be over the budget by this factor to be worth a warning. */
export const ESTIMATE_LEEWAY = 1.25;

export interface MeanCost {
  instructions: number;
  /** The most in one frame. */
  shapes: number;
}

/** Averages over frames, as QuickJS reports its steps only in ten thousands. */
export class CostMeter {
  readonly #samples = new Map<string, FrameCost[]>();

  /** `frames` is how many have passed since the last call. */
  add(costs: readonly FrameCost[], frames = 1): void {
    for (const cost of costs) {
      const samples = this.#samples.get(cost.id) ?? [];
      this.#samples.set(cost.id, [...samples, ...Array<FrameCost>(frames).fill(cost)]);
    }
  }

  /** Gives each plugin's cost for a frame, by id, and starts afresh. */
  take(): Map<string, MeanCost> {
    const means = new Map<string, MeanCost>();
    for (const [id, samples] of this.#samples) {
      if (samples.length > 1) means.set(id, meanOf(samples));
    }
    this.#samples.clear();
    return means;
  }
}

function meanOf([first, ...samples]: FrameCost[]): MeanCost {
  const sum = (part: "hostCalls" | "shapes"): number =>
    samples.reduce((total, sample) => total + sample[part], 0);
  const instructions = INSTRUCTIONS_PER.hostCall * sum("hostCalls") +
    INSTRUCTIONS_PER.shape * sum("shapes") +
    INSTRUCTIONS_PER.step * (samples.at(-1)!.steps - first.steps);
  return {
    instructions: instructions / samples.length,
    shapes: Math.max(...samples.map(({ shapes }) => shapes)),
  };
}
