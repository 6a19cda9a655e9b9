/// <reference lib="dom" />

/** Turns a ride into a reading for each frame beforehand, so that it can be scrubbed. */

import type { Reading } from "../../boards/sim/machine.ts";
import { AxesCheck } from "../../lib/rides/axes.ts";
import { RIDE_LAYOUT, sampleIn } from "../../lib/rides/columns.ts";
import { UnitCheck } from "../../lib/rides/units.ts";
import { demoRides, generateRide, type RideSample } from "../../lib/rides/mod.ts";
import { readAnyTable, TableError, type Warn } from "../../lib/logs/table/mod.ts";
import { bootMachine } from "../simulator/machine.ts";
import { AT_REST, moved } from "./records.ts";

export const FRAME_MS = 1000 / 60;

const LONGEST_RIDE_MINUTES = 120;
/** A longer gap between two rows is cut to this. */
const LONGEST_GAP_MS = 1000;
/** Between batches, the page gets a turn. */
const DEMO_BATCH_SAMPLES = 4000;

const DEVICE_LOG = { columns: ["timestamp_ms", "roll_deg", "pitch_deg", "g_forward"] };

/** A file's times, as a clock that starts at zero, and neither goes back nor leaps. */
class RideClock {
  nowMs = 0;
  #lastMs: number | undefined;

  moveTo(timeMs: number): number {
    this.nowMs += Math.min(Math.max(timeMs - (this.#lastMs ?? timeMs), 0), LONGEST_GAP_MS);
    this.#lastMs = timeMs;
    if (this.nowMs <= LONGEST_RIDE_MINUTES * 60_000) return this.nowMs;
    const cause = `The ride is longer than ${LONGEST_RIDE_MINUTES} minutes.`;
    throw new TableError({ cause, next: "Cut out the part that you want to see." });
  }
}

/** Gives a function that takes samples through the device's own estimator, into `readings`. */
async function estimateInto(readings: Reading[]): Promise<(batch: RideSample[]) => Promise<void>> {
  const machine = await bootMachine();
  const clock = new RideClock();
  let overlap: RideSample[] = [];
  let machineMs = 0;
  const advanceTo = (timeMs: number): void => {
    machine.advance(Math.max(timeMs - machineMs, 0));
    machineMs = timeMs;
  };
  return (batch) => {
    const timed = batch.map((sample) => ({
      ...sample,
      timeS: clock.moveTo(1000 * sample.timeS) / 1000,
    }));
    machine.ride([...overlap, ...timed]);
    overlap = [...overlap, ...timed].slice(-1);
    while ((readings.length + 1) * FRAME_MS <= clock.nowMs) {
      advanceTo((readings.length + 1) * FRAME_MS);
      readings.push(machine.status().reading);
    }
    advanceTo(clock.nowMs);
    return new Promise((resolve) => setTimeout(resolve));
  };
}

export type DemoRide = keyof typeof demoRides;

export async function demoReadings(name: DemoRide): Promise<Reading[]> {
  const readings: Reading[] = [];
  const estimate = await estimateInto(readings);
  const batch: RideSample[] = [];
  for (const sample of generateRide(demoRides[name])) {
    if (batch.push(sample) === DEMO_BATCH_SAMPLES) await estimate(batch.splice(0));
  }
  await estimate(batch);
  return readings;
}

async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Takes raw IMU samples, or one of the device's logs. Throws a `TableError` for anything else. */
export async function fileReadings(file: Blob, warn: Warn): Promise<Reading[]> {
  const readings: Reading[] = [];
  const estimate = await estimateInto(readings);
  const units = new UnitCheck();
  const axes = new AxesCheck(warn);
  const logClock = new RideClock();
  let logged = AT_REST;
  const batches = readAnyTable(chunksOf(file), [DEVICE_LOG, RIDE_LAYOUT], warn);
  for await (const { layout, rows } of batches) {
    if (layout === RIDE_LAYOUT) {
      const samples = rows.map(sampleIn);
      samples.forEach((sample, index) => {
        units.add(sample, rows[index].line);
        axes.add(sample);
      });
      await estimate(samples);
      continue;
    }
    for (const { values: [timeMs, rollDeg, pitchDeg, gForward] } of rows) {
      logged = moved(logged, { rollDeg, pitchDeg, gForward });
      const untilMs = logClock.moveTo(timeMs);
      while (readings.length * FRAME_MS <= untilMs) readings.push(logged);
    }
  }
  if (readings.length < 2) throw new TableError({ cause: "There are too few rows to play." });
  if (logged === AT_REST) [units, axes].forEach((check) => check.finish());
  return readings;
}
