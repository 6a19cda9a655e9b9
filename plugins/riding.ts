/** What the plugins may take a rider on the move to mean. */

import type { Device, Input, Timer } from "leanometer";

const LEFT_ALONE_MS = 8000;
/** A rider who is working through a list presses again sooner than this. */
const FORGOTTEN_MS = 2000;

/** A silent sensor does not count, or it would lock the rider out of the menu. */
export function isMoving({ motion }: Device<"motion">): boolean {
  return motion.stillMs() === 0 && motion.read("quality") !== "none";
}

/** Watches over a screen that hides the instruments, as it may have been opened by mistake. */
export class Attention {
  private usedMs: number;
  private check: Timer;

  /** Calls `close` once the screen is left alone while the bike moves or the timer runs. */
  constructor(
    private readonly device: Device<"motion">,
    private readonly isTiming: () => boolean,
    close: () => void,
  ) {
    this.usedMs = device.nowMs();
    this.check = device.every(250, () => {
      if (device.nowMs() - this.usedMs < LEFT_ALONE_MS) return;
      if (isTiming() || isMoving(device)) close();
    });
  }

  /** Give it every input. True for a press at the line, by a rider who has not seen the screen. */
  isMeantAsLap({ control, long, timeMs }: Input): boolean {
    const wasForgotten = timeMs - this.usedMs > FORGOTTEN_MS;
    this.usedMs = this.device.nowMs();
    const isLapPress = control === "touch" || (control === "button1" && !long);
    return isLapPress && wasForgotten && this.isTiming() && isMoving(this.device);
  }

  end(): void {
    this.check.cancel();
  }
}
