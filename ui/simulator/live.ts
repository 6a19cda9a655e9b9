/// <reference lib="dom" />

/** Keeps a simulated board in step with the wall clock. */

import { type Signal, signal } from "@preact/signals";
import type { Control, Machine } from "../../boards/sim/machine.ts";

/** After a longer pause, as in a hidden tab, the rest is dropped and not caught up with. */
const LONGEST_STEP_MS = 100;

/** Calls `step` before each paint of the page, until the function that it gives is called. */
export function everyPaint(step: (elapsedMs: number) => void): () => void {
  let lastMs: number | undefined;
  let request = requestAnimationFrame(function onPaint(nowMs: number): void {
    request = requestAnimationFrame(onPaint);
    step(Math.min(nowMs - (lastMs ?? nowMs), LONGEST_STEP_MS));
    lastMs = nowMs;
  });
  return () => cancelAnimationFrame(request);
}

/** What `Screen` and `Buttons` need of a device. */
export interface Panel {
  /** As `Machine.pixels` gives them. */
  readonly pixels: Signal<Uint8Array>;
  /** What the picture says, for those who cannot see it. */
  readonly words: Signal<string>;
  contact(control: Control, isDown: boolean, x?: number, y?: number): void;
}

export class LiveDevice implements Panel {
  readonly pixels: Signal<Uint8Array>;
  readonly words: Signal<string> = signal("");

  constructor(readonly machine: Machine) {
    this.pixels = signal(machine.pixels());
  }

  /** Lets time pass until the function that it gives is called. `onStep` follows each step. */
  run(onStep?: (elapsedMs: number) => void): () => void {
    return everyPaint((elapsedMs) => {
      this.machine.advance(elapsedMs);
      onStep?.(elapsedMs);
      this.refresh();
    });
  }

  contact(control: Control, isDown: boolean, x?: number, y?: number): void {
    this.machine.contact(control, isDown, x, y);
  }

  /** Shows what is on the machine's panel now. */
  refresh(): void {
    this.pixels.value = this.machine.pixels();
    this.words.value = this.machine.texts().join(" ");
  }
}
