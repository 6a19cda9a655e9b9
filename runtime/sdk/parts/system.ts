export interface BatteryStatus {
  /** False for a unit that runs on USB alone. */
  readonly present: boolean;
  readonly charging: boolean;
  readonly onUsb: boolean;
  readonly volts: number;
  readonly percent: number;
}

export interface Battery {
  /** Undefined if the power chip does not answer. */
  read(): BatteryStatus | undefined;
}

/** Local time, written like `2026-06-01T09:00:00`. */
export interface Clock {
  /** Undefined while the clock is unset. */
  now(): string | undefined;
  /** False unless it is a real time from 2000 to 2099. */
  set(localTime: string): boolean;
}

export interface Diagnostics {
  /** The motion sensor's, as measured. */
  readonly sampleRateHz: number;
  readonly missedSamples: number;
  /** The longest of the last second. */
  readonly frameMs: number;
  readonly freeFastBytes: number;
  readonly freeSlowBytes: number;
}

export interface System {
  info(): { readonly name: string; readonly version: string; readonly serial: string };
  diagnostics(): Diagnostics;
  /** Since the rider last touched the screen or a button. */
  idleMs(): number;
  /** Closes the logs, saves, and sleeps until a button is pressed. Waking is a restart. */
  powerOff(): void;
  /** Erases the settings, the calibration and the paired phones, and restarts. */
  factoryReset(): void;
}
