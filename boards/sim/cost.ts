/** Estimates from QuickJS what a plugin's frames would cost on JerryScript. It needs no Deno. */

import type { FrameCost } from "./machine.ts";
import type { Plugin } from "../../lib/bundle/plugin.ts";

/** For all scripts together, in instructions. `deno task bench` holds the built-in modes to it. */
export const FRAME_BUDGET = 400_000;

/** The panel's bus takes 21.7 ms for all 217,156 pixels, so these take 12 of a frame's 16.7 ms. */
export const PIXEL_BUDGET = 120_000;

/** Fitted to callgrind's counts on JerryScript, for the built-in modes, the examples and loops. */
const INSTRUCTIONS_PER = {
  drawing: 40_000,
  drawingCall: 24_000,
  /** The runtime cannot tell which calls had a `fixedStyle`, so a plugin that has any gets this. */
  fixedCall: 14_000,
  otherCall: 7000,
  shape: 400,
  step: 800,
};

/** An estimate must be over the budget by this factor to be worth a warning. */
export const ESTIMATE_LEEWAY = 1.25;

export const MEASURED_FRAMES = 120;

/**
 * QuickJS reports its steps only as each 10,000 is reached, so a lower rate than this may not show
 * twice in the measured frames. What the calls cost above takes in that much script between them.
 */
const UNSEEN_STEPS_PER_FRAME = 2 * 10_000 / (MEASURED_FRAMES - 1);

export interface MeanCost {
  instructions: number;
  /** The most in one frame. */
  shapes: number;
}

function callInstructions({ hostCalls, shapes }: FrameCost, hasFixedStyles: boolean): number {
  const { drawing, drawingCall, fixedCall, otherCall, shape } = INSTRUCTIONS_PER;
  // Shapes that took no call are a layout's.
  if (shapes === 0 || hostCalls === 0) return otherCall * hostCalls;
  return drawing + (hasFixedStyles ? fixedCall : drawingCall) * hostCalls + shape * shapes;
}

/** From the first report to the last, so that it does not matter where they fall. */
function stepsPerFrame(frames: readonly FrameCost[]): number {
  const lastSteps = frames.at(-1)!.steps;
  const first = frames.findIndex(({ steps }) => steps > frames[0].steps);
  const last = frames.findIndex(({ steps }) => steps === lastSteps);
  return first < 0 || last === first ? 0 : (lastSteps - frames[first].steps) / (last - first);
}

function meanOf(frames: readonly FrameCost[], hasFixedStyles: boolean): MeanCost {
  const calls = frames.reduce((sum, frame) => sum + callInstructions(frame, hasFixedStyles), 0);
  const steps = Math.max(stepsPerFrame(frames) - UNSEEN_STEPS_PER_FRAME, 0);
  return {
    instructions: calls / frames.length + INSTRUCTIONS_PER.step * steps,
    shapes: Math.max(...frames.map(({ shapes }) => shapes)),
  };
}

/** A source map names only the files that gave the script some code. */
export function idsWithFixedStyles(plugins: readonly Plugin[]): string[] {
  const isFixing = (source: string): boolean => /sdk.fixed_style\.ts$/.test(source);
  const scripts = plugins.filter((plugin) => plugin.kind !== "theme");
  return scripts.filter(({ script }) => script.map.sources.some(isFixing)).map(({ id }) => id);
}

/** Averages over the latest frames of one run of the device. */
export class CostMeter {
  readonly #frames = new Map<string, FrameCost[]>();

  constructor(private readonly idsWithFixedStyles: readonly string[] = []) {}

  /** `count` is how many frames have passed since the last call. */
  add(costs: readonly FrameCost[], count = 1): void {
    for (const cost of count > 0 ? costs : []) {
      const frames = [...this.#frames.get(cost.id) ?? [], ...Array<FrameCost>(count).fill(cost)];
      this.#frames.set(cost.id, frames.slice(-MEASURED_FRAMES));
    }
  }

  /** Each plugin's cost for a frame, by id. */
  means(): Map<string, MeanCost> {
    const means = new Map<string, MeanCost>();
    for (const [id, frames] of this.#frames) {
      means.set(id, meanOf(frames, this.idsWithFixedStyles.includes(id)));
    }
    return means;
  }
}
