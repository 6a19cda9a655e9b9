/** Counts the script task's own instructions, frame by frame. */

import type { EmulatedUnit } from "../../../../tests/emulator/rig/mod.ts";

const SCRIPT_CORE = 0;

/**
 * A frame runs from one `lm_runtime_step` to the next. The task is charged between the scheduler's
 * switches to it and from it, so with the interrupts that fall there, and without its waits.
 */
export class FrameMeter {
  readonly #unit: EmulatedUnit;
  #scriptTask: number | undefined;
  #chargedUntil = 0;
  #charged = 0;
  #frameStart = 0;
  #frames: number[] = [];

  constructor(unit: EmulatedUnit) {
    this.#unit = unit;
    unit.onCall("vTaskSwitchContext", (_, { core }) => {
      if (core === SCRIPT_CORE) this.#charge();
    });
    unit.onCall("lm_runtime_step", () => {
      this.#scriptTask = this.#runningTask();
      const count = this.instructions();
      this.#frames.push(count - this.#frameStart);
      this.#frameStart = count;
    });
  }

  get isScriptRunning(): boolean {
    return this.#runningTask() === this.#scriptTask;
  }

  /** All that the task has run so far. */
  instructions(): number {
    this.#charge();
    return this.#charged;
  }

  /** The counts of the frames that end while the action runs. */
  during(action: () => void): number[] {
    this.#frames = [];
    action();
    return [...this.#frames];
  }

  #runningTask(): number {
    return this.#unit.readWord(this.#unit.address("pxCurrentTCBs") + 4 * SCRIPT_CORE);
  }

  #charge(): void {
    const count = this.#unit.instructions(SCRIPT_CORE);
    if (this.isScriptRunning) this.#charged += count - this.#chargedUntil;
    this.#chargedUntil = count;
  }
}
