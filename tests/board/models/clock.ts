/** Simulated time, which passes only while the firmware waits or uses a bus. */
export class Clock {
  nowUs = 0;

  pass(durationUs: number): void {
    this.nowUs += durationUs;
  }
}
