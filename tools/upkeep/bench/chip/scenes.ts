/** What the emulated unit is put through, with the log on and a phone listening. */

import assert from "node:assert/strict";
import type { Client } from "../../../../lib/client/mod.ts";
import { generateRide, type Move, SENSOR_NOISE, wheelie } from "../../../../lib/rides/mod.ts";
import { DEVICE_OWNER } from "../../../../runtime/contract.ts";
import { pairedPhone } from "../../../../tests/emulator/phone/habits.ts";
import type { Phone } from "../../../../tests/emulator/phone/mod.ts";
import { emulate, type EmulatedUnit } from "../../../../tests/emulator/rig/mod.ts";
import { FrameMeter } from "./meter.ts";

const CORE_HZ = 240e6;
const LEAN_DEG = 40;
const SWING_S = 2;
const FIRST_LAP_MS = 3000;
const MOST_MENU_ENTRIES = 30;

/** It starts and ends at rest. What is counted repeats the run-up, so that the records stand. */
interface Course {
  runUp: Move[];
  counted: Move[];
}

function swings(...leansDeg: number[]): Move[] {
  return leansDeg.map((leanDeg) => ({ seconds: SWING_S, leanDeg }));
}

const WEAVE: Course = {
  runUp: [{ seconds: 3, speedMps: 20 }, { seconds: 1, leanDeg: -LEAN_DEG }, ...swings(LEAN_DEG)],
  counted: swings(-LEAN_DEG, LEAN_DEG, -LEAN_DEG, LEAN_DEG),
};

/** For the screens that a weave leaves still. */
const WHEELIE_AND_BRAKE: Move[] = [...wheelie(20, 1, 18), { seconds: 1.2, speedMps: 12 }];
const SURGES: Course = {
  runUp: [{ seconds: 2, speedMps: 12 }, ...WHEELIE_AND_BRAKE],
  counted: [...WHEELIE_AND_BRAKE, ...WHEELIE_AND_BRAKE],
};

const HALT: Move[] = [{ seconds: 1, leanDeg: 0 }, { seconds: 2.5, speedMps: 0 }];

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

/** `measure` is given the way to let the counted part pass. */
function ride<Result>(
  unit: EmulatedUnit,
  { runUp, counted }: Course,
  measure: (pass: () => void) => Result,
): Result {
  unit.ride(generateRide({ sensor: SENSOR_NOISE, moves: [...runUp, ...counted, ...HALT] }));
  unit.advance(durationMs(runUp));
  const shown = new Set<string>();
  const result = measure(() => {
    for (const { seconds } of counted) {
      unit.advance(1000 * seconds);
      shown.add(unit.texts().join(" "));
    }
  });
  assert.ok(shown.size > 1, `The screen stood still, at: ${[...shown]}`);
  unit.advance(durationMs(HALT));
  return result;
}

function riding(mode: string, course: Course): (busy: BusyUnit) => Promise<number[]> {
  return async (busy) => {
    await showMode(busy, mode);
    return ride(busy.unit, course, (pass) => busy.meter.during(pass));
  };
}

/** In its second lap, as the screen has more on it from then on. */
function weaveOnTrack({ unit, meter }: BusyUnit): Promise<number[]> {
  unit.press("boot");
  for (let left = MOST_MENU_ENTRIES; !unit.texts().includes("Stopwatch"); left--) {
    assert.ok(left > 0, "The menu has no stopwatch.");
    unit.press("pwr");
  }
  unit.tap();
  unit.tap();
  unit.advance(FIRST_LAP_MS);
  unit.tap();
  return Promise.resolve(ride(unit, WEAVE, (pass) => meter.during(pass)));
}

async function openMenu(busy: BusyUnit): Promise<number[]> {
  const { unit, meter } = busy;
  await showMode(busy, "full");
  unit.advance(1000);
  const counts = meter.during(() => {
    unit.press("boot");
    // So that work which is put off to a later frame counts too.
    unit.advance(1000);
  });
  assert.ok(unit.texts().includes("Menu"), `It shows: ${unit.texts()}`);
  unit.hold("boot");
  return counts;
}

/** Each gives the instructions of its frames. */
export const SCENES = {
  full: riding("full", WEAVE),
  lean: riding("lean", WEAVE),
  speed: riding("speed", WEAVE),
  pitch: riding("pitch", SURGES),
  "g-force": riding("g-force", SURGES),
  track: weaveOnTrack,
  menu: openMenu,
};
export type Scene = keyof typeof SCENES;

/** What both cores run in a weave under Full, as a share of one core's cycles. */
export async function busyShare(busy: BusyUnit): Promise<number> {
  const { unit } = busy;
  const bothCores = (): number => unit.instructions(0) + unit.instructions(1);
  await showMode(busy, "full");
  return ride(unit, WEAVE, (pass) => {
    const before = bothCores();
    pass();
    return (bothCores() - before) / (CORE_HZ * durationMs(WEAVE.counted) / 1000);
  });
}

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
