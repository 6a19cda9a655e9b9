/** What the emulated unit is put through, with the log on and a phone listening. */

import assert from "node:assert/strict";
import type { Client } from "../../../../lib/client/mod.ts";
import { generateRide, type Move, SENSOR_NOISE } from "../../../../lib/rides/mod.ts";
import { DEVICE_OWNER } from "../../../../runtime/contract.ts";
import { pairedPhone } from "../../../../tests/emulator/phone/habits.ts";
import type { Phone } from "../../../../tests/emulator/phone/mod.ts";
import { emulate, type EmulatedUnit } from "../../../../tests/emulator/rig/mod.ts";
import { FrameMeter } from "./meter.ts";

const LEAN_DEG = 40;
const SWING_S = 2;
const COUNTED_SWINGS = 4;
/** Up to speed, and once to each side, so that both records stand. */
const RUN_UP: Move[] = [
  { seconds: 3, speedMps: 20 },
  { seconds: 1, leanDeg: -LEAN_DEG },
  { seconds: SWING_S, leanDeg: LEAN_DEG },
];

export interface BusyUnit {
  unit: EmulatedUnit;
  phone: Phone;
  client: Client;
  meter: FrameMeter;
}

function durationMs(moves: Move[]): number {
  return 1000 * moves.reduce((sum, { seconds }) => sum + seconds, 0);
}

async function showMode({ phone, client }: BusyUnit, mode: string): Promise<void> {
  await phone.until(client.setSetting(DEVICE_OWNER, "mode", mode));
}

async function weave(busy: BusyUnit, mode: string): Promise<number[]> {
  const { unit, meter } = busy;
  const swings = Array.from(
    { length: COUNTED_SWINGS },
    (_, i) => ({ seconds: SWING_S, leanDeg: i % 2 === 0 ? -LEAN_DEG : LEAN_DEG }),
  );
  const halt = [{ seconds: 1, leanDeg: 0 }, { seconds: 2.5, speedMps: 0 }];
  await showMode(busy, mode);
  unit.ride(generateRide({ sensor: SENSOR_NOISE, moves: [...RUN_UP, ...swings, ...halt] }));
  unit.advance(durationMs(RUN_UP));
  const counts = meter.during(() => unit.advance(durationMs(swings)));
  const shown = unit.texts();
  assert.ok(shown.some((text) => Math.abs(Number(text) - LEAN_DEG) < 5), `It shows: ${shown}`);
  unit.advance(durationMs(halt));
  return counts;
}

async function openMenu(busy: BusyUnit): Promise<number[]> {
  const { unit, meter } = busy;
  await showMode(busy, "full");
  unit.advance(1000);
  const counts = meter.during(() => unit.press("boot"));
  assert.ok(unit.texts().includes("Menu"), `It shows: ${unit.texts()}`);
  return counts;
}

/** Each gives the instructions of its frames. */
export const SCENES = {
  full: (busy: BusyUnit): Promise<number[]> => weave(busy, "full"),
  lean: (busy: BusyUnit): Promise<number[]> => weave(busy, "lean"),
  menu: openMenu,
};
export type Scene = keyof typeof SCENES;

/** A figure from a device that had stopped part of its work would flatter it. */
export function assertSound(unit: EmulatedUnit): void {
  assert.doesNotMatch(unit.console, /^(FAIL|fault )/m);
  assert.equal(unit.resets.length, 1, unit.console);
}

export async function withBusyUnit<Result>(
  measure: (busy: BusyUnit) => Promise<Result>,
): Promise<Result> {
  using unit = await emulate();
  const meter = new FrameMeter(unit);
  const { phone, client } = await pairedPhone(unit);
  await phone.until(client.setLogging(true));
  await phone.until(client.onLive(() => {}));
  await phone.until(client.onStatus(() => {}));
  const result = await measure({ unit, phone, client, meter });
  assertSound(unit);
  assert.ok((await phone.until(client.logStatus())).enabled, "The log has stopped.");
  return result;
}
