import type { Timer } from "../device.ts";
import { host } from "./host.ts";

interface Pending {
  dueMs: number;
  /** Zero for a timer that fires once. */
  periodMs: number;
  /** The last run that began before it was added. */
  run: number;
  handler: () => void;
  /** The one that is due after it. */
  next: Pending | undefined;
}

/** A plugin's timers. The runtime knows only when the earliest is due. */
export class Timers {
  /** A list, as an array's methods would cost more than most handlers do. */
  private first: Pending | undefined;
  private run = 0;

  add(delayMs: number, repeats: boolean, handler: () => void): Timer {
    if (!(delayMs >= 0)) throw new RangeError(`${delayMs} is not a time in milliseconds.`);
    const periodMs = repeats ? Math.max(delayMs, 1) : 0;
    const dueMs = host.now() + delayMs;
    const timer = { dueMs, periodMs, run: this.run, handler, next: undefined };
    this.insert(timer);
    host.wakeAt(this.first!.dueMs);
    return { cancel: () => this.remove(timer) };
  }

  runDue(): void {
    const nowMs = host.now();
    const run = ++this.run;
    for (let timer = this.first; timer; timer = this.first) {
      const dueMs = timer.dueMs;
      // A timer that a handler has added waits for the next frame.
      if (dueMs > nowMs || timer.run === run) return host.wakeAt(dueMs);
      const { periodMs, next } = timer;
      if (periodMs > 0) {
        const againMs = timer.dueMs = nowMs + periodMs - (nowMs - dueMs) % periodMs;
        // The busiest timer mostly stays in front.
        if (next && next.dueMs <= againMs) {
          this.first = next;
          this.insert(timer);
        }
      } else {
        this.remove(timer);
      }
      timer.handler();
    }
  }

  /** Keeps them in the order in which they are due. */
  private insert(timer: Pending): void {
    let before: Pending | undefined;
    let after = this.first;
    for (; after && after.dueMs <= timer.dueMs; after = after.next) before = after;
    timer.next = after;
    if (before) before.next = timer;
    else this.first = timer;
  }

  private remove(timer: Pending): void {
    let before: Pending | undefined;
    let found = this.first;
    for (; found && found !== timer; found = found.next) before = found;
    if (!found) return;
    if (before) before.next = timer.next;
    else this.first = timer.next;
    timer.next = undefined;
  }
}
