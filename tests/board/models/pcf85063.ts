/** The clock's registers. Its time does not run, which the firmware has no need of. */

import assert from "node:assert/strict";
import type { Chip } from "./i2c.ts";

const CONTROL = 0x00;
const TIME = 0x04;
const FIELDS = 7;
const STOPPED_IN_12_HOUR_MODE = 0x22;
const OSCILLATOR_STOPPED = 0x80;

function bcd(value: number): number {
  return parseInt(String(value), 16);
}

/** The time registers for a date, by JavaScript's calendar. */
export function fieldsOf(date: Date): number[] {
  const day = [date.getUTCDate(), date.getUTCDay(), date.getUTCMonth() + 1];
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  return [...time, ...day, date.getUTCFullYear() - 2000].map(bcd);
}

export class Pcf85063 implements Chip {
  readonly address = 0x51;
  readonly #registers = new Uint8Array(TIME + FIELDS);

  /** It has just had its power back, after other firmware stopped it. */
  constructor() {
    this.#registers[CONTROL] = STOPPED_IN_12_HOUR_MODE;
    this.fields = fieldsOf(new Date("2000-01-01T00:00:00Z"));
    this.#registers[TIME] |= OSCILLATOR_STOPPED;
  }

  get isRunningIn24Hours(): boolean {
    return (this.#registers[CONTROL] & STOPPED_IN_12_HOUR_MODE) === 0;
  }

  get fields(): number[] {
    return [...this.#registers.subarray(TIME)];
  }

  set fields(values: number[]) {
    this.#registers.set(values, TIME);
  }

  transfer([register, ...values]: Uint8Array, readCount: number): Uint8Array {
    const count = values.length + readCount;
    if (register + count > TIME) {
      assert.deepEqual([register, count], [TIME, FIELDS], "PCF85063: the time can tear");
    }
    this.#registers.set(values, register);
    return this.#registers.slice(register, register + readCount);
  }
}
