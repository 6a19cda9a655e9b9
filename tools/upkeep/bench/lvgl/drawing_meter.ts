/** Counts what the real image spends on drawing, frame by frame. */

import type { EmulatedUnit } from "../../../../tests/emulator/rig/mod.ts";
import type { Costs } from "./program.ts";
import { FrameMeter } from "../chip/meter.ts";

/** The board's side of `lm_panel`, in boards/waveshare-s3/display.c. */
const PANEL_FUNCTIONS = ["claim", "send_band", "release"];

/** `lm_band` is passed by value, and starts with an `lm_rect` of four 16-bit edges. */
function bandPixels([, leftAndTop, rightAndBottom]: number[]): number {
  const [left, top, right, bottom] = new Int16Array(
    Uint32Array.of(leftAndTop, rightAndBottom).buffer,
  );
  return (right - left) * (bottom - top);
}

/**
 * Drawing is all that the script task runs in `lm_stage_draw`, less the panel's driver: the mode's
 * script or its bound values, the scene, its comparison with the last, and the rasteriser.
 */
export class DrawingMeter {
  #costs: Costs = { instructions: [], sentPixels: [] };

  constructor(unit: EmulatedUnit) {
    const task = new FrameMeter(unit);
    let [inDriver, sentPixels] = [0, 0];
    unit.onCall("lm_stage_draw", (_, { onReturn }) => {
      const [costs, start] = [this.#costs, task.instructions()];
      inDriver = sentPixels = 0;
      onReturn(() => {
        costs.instructions.push(task.instructions() - start - inDriver);
        costs.sentPixels.push(sentPixels);
      });
    });
    unit.onCall("send_band", (args) => void (sentPixels += bandPixels(args)));
    for (const name of PANEL_FUNCTIONS) {
      unit.onCall(name, (_, { onReturn }) => {
        const start = task.instructions();
        onReturn(() => void (inDriver += task.instructions() - start));
      });
    }
  }

  /** Gives lists that grow with each frame that starts from now on. */
  begin(): Costs {
    return this.#costs = { instructions: [], sentPixels: [] };
  }
}
