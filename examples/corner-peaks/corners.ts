/** Cuts a ride into corners. It needs nothing of the device, so plain tests can drive it. */

/** A corner starts past the first and ends within the second, so a wobble makes no new one. */
const ENTRY_DEG = 15;
const EXIT_DEG = 8;
const KEPT = 4;

export interface Corner {
  /** Counts from 1. */
  number: number;
  /** Negative for a left-hander. */
  peakDeg: number;
}

export class Corners {
  /** The newest first. */
  readonly latest: Corner[] = [];
  /** Whether the bike is still in the newest. */
  isTurning = false;

  add(rollDeg: number): void {
    const newest = this.latest[0];
    if (this.isTurning) {
      // Negative once the bike has flicked over to the other side.
      const depthDeg = rollDeg * Math.sign(newest.peakDeg);
      if (depthDeg > Math.abs(newest.peakDeg)) newest.peakDeg = rollDeg;
      this.isTurning = depthDeg > EXIT_DEG;
    } else if (Math.abs(rollDeg) >= ENTRY_DEG) {
      this.isTurning = true;
      this.latest.unshift({ number: (newest?.number ?? 0) + 1, peakDeg: rollDeg });
      this.latest.splice(KEPT);
    }
  }
}
