import type { Timer } from "../device.ts";
import { host } from "./host.ts";

interface Pending {
  dueMs: number;
  /** Zero for a timer that fires once. */
  periodMs: number;
  handler: () => void;
}

/** A plugin's timers. The runtime knows only when the earliest is due. It avoids slow iterators. */
export class Timers {
  private readonly pending = new Set<Pending>();

  add(delayMs: number, repeats: boolean, handler: () => void): Timer {
    if (!(delayMs >= 0)) throw new RangeError(`${delayMs} is not a time in milliseconds.`);
    const periodMs = repeats ? Math.max(delayMs, 1) : 0;
    const timer = { dueMs: host.now() + delayMs, periodMs, handler };
    this.pending.add(timer);
    this.schedule();
    return { cancel: () => void this.pending.delete(timer) };
  }

  runDue(): void {
    const nowMs = host.now();
    const due: Pending[] = [];
    this.pending.forEach((timer) => timer.dueMs <= nowMs && due.push(timer));
    if (due.length > 1) due.sort((a, b) => a.dueMs - b.dueMs);
    for (let i = 0; i < due.length; i++) {
      const timer = due[i];
      // An earlier handler may have cancelled it.
      if (!this.pending.has(timer)) continue;
      if (timer.periodMs === 0) this.pending.delete(timer);
      else timer.dueMs += timer.periodMs * (Math.floor((nowMs - timer.dueMs) / timer.periodMs) + 1);
      this.watch(timer.handler());
    }
    this.schedule();
  }

  /** Makes the failure of an async handler a fault, as that of any other is. */
  watch(result: unknown): void {
    if (!(result instanceof Promise)) return;
    result.catch((error: unknown) =>
      this.add(0, false, () => {
        throw error;
      })
    );
  }

  private schedule(): void {
    let earliestMs = Infinity;
    this.pending.forEach((timer) => earliestMs = Math.min(earliestMs, timer.dueMs));
    host.wakeAt(earliestMs);
  }
}
