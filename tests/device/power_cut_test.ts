import assert from "node:assert/strict";
import { Random } from "../../lib/rides/random.ts";
import { LONG } from "../support/needs.ts";
import { assertUnbroken, choose, LAPS, REGULAR, rowsOn, SAMPLES } from "../support/rider.ts";
import { scenario } from "../support/scenario.ts";

/** On each engine. The run that docs/performance.md reports sets POWER_CUTS=1000. */
const CUTS = Number(Deno.env.get("POWER_CUTS") ?? 150);
const STEP_MS = 100;
const LAP_MS = 3000;
const SESSION_MS = 7000;

/** Rides until the power fails, or is due to. Gives the time of the cut, to the step below. */
function rideUntilCut(device, cutMs, brightness) {
  choose(device, "Stopwatch");
  device.tap();
  let timeMs = 0;
  while (timeMs < cutMs) {
    if (timeMs === 1500) device.setSettings({ brightness });
    if (timeMs > 0 && timeMs % LAP_MS === 0) device.tap();
    const stepMs = Math.min(STEP_MS, cutMs - timeMs);
    device.advance(stepMs);
    if (!device.isOn()) break;
    timeMs += stepMs;
  }
  device.cutPower();
  return timeMs;
}

/** Makes one of the cuts in each `stride`. */
async function cutPower({ open }, stride) {
  const { device, machine } = await open();
  const random = new Random(2026);
  const boot = () => {
    machine.planPowerCut({ afterWrites: 1e9, part: 0 });
    machine.restart();
    device.advance(STEP_MS);
  };
  /** Closes whatever is in front, be it the stopwatch or the boot screen. */
  const goHome = () => {
    if (device.texts()[0].startsWith("LAST")) choose(device, "Exit Track Mode");
    while (!device.texts().includes("MAX")) device.press(1);
  };
  device.setOptions("logging", { enabled: true });
  boot();
  goHome();
  const { allWrites } = machine.status();
  rideUntilCut(device, SESSION_MS, 64);
  const writesPerSession = machine.status().allWrites - allWrites;
  assert.ok(writesPerSession > 30 && 3 * writesPerSession <= CUTS, `${writesPerSession} writes`);

  let stored = 64;
  for (let cut = 0; cut < CUTS; cut += stride) {
    for (const path of device.card.list()) device.card.remove(path);
    boot();
    goHome();
    // First each write in turn (not begun, torn, and just ended), and then any moment.
    const isInWrite = cut < 3 * writesPerSession;
    const part = [0, random.between(0, 1), 1][cut % 3];
    if (isInWrite) machine.planPowerCut({ afterWrites: Math.floor(cut / 3), part });
    const wanted = stored === 64 ? 255 : 64;
    const cutMs = rideUntilCut(
      device,
      isInWrite ? SESSION_MS : random.between(0, SESSION_MS),
      wanted,
    );
    const safeMs = cutMs + STEP_MS - 1000;

    assertUnbroken(rowsOn(device.card, REGULAR), 20, safeMs + STEP_MS);
    assertUnbroken(rowsOn(device.card, SAMPLES), 10, safeMs);
    const laps = rowsOn(device.card, LAPS).map((lap) => lap[1]);
    assert.ok(laps.length >= Math.floor(safeMs / LAP_MS) && laps.every((ms) => ms === LAP_MS));

    boot();
    if (cutMs > LAP_MS) assert.equal(device.texts()[0], "LAST 00:03.00");
    assert.ok(device.brightness() === wanted || (cutMs < 2600 && device.brightness() === stored));
    stored = device.brightness();
    assert.notEqual(device.reading().quality, "uncalibrated");
    assert.equal(machine.setting("logging", "enabled"), true);
    // Any lap that waits in flash goes to this card, and not to the next round's.
    device.advance(cutMs < LAP_MS ? 0 : 1500);
    device.cutPower();
  }
  assert.deepEqual([device.console(), device.faults()], [[], []]);
}

const NAME = "no power cut costs a setting, the calibration, a lap, or a row over a second old";
scenario(NAME, (bench) => cutPower(bench, 1), [LONG]);
// As 13 is no multiple of 3, these meet each part of a write.
scenario(`${NAME}, of one in 13`, (bench) => cutPower(bench, 13));
