/** Automatic laps, from a receiver's sentences to the screen and the card. */

import assert from "node:assert/strict";
import { moved, toward } from "../../lib/logs/track/earth.ts";
import { Circuit } from "../../lib/rides/circuit.ts";
import { Random } from "../../lib/rides/random.ts";
import { projectPath } from "../../tools/base/project.ts";
import { pluginSource } from "../support/files.ts";
import { assertScreen } from "../support/images.ts";
import { captureOf } from "../support/nmea.ts";
import { choose } from "../support/rider.ts";
import { assertNear, assertNotSays, assertSays, scenario } from "../support/scenario.ts";
import { assertLaps, endsOf, lapTimesS, onTheGrid, setOut } from "./support.ts";

const CIRCUIT = new Circuit({ paces: [0.8, 0.9, 0.85] });
const { crossingsS } = CIRCUIT;

/** With the line given, as a variant would. */
async function atKnownCircuit(start, circuit = CIRCUIT) {
  const device = await onTheGrid(start);
  device.setOptions("gnss", { line: endsOf(circuit) });
  return device;
}

function shifted(at, northM) {
  return { ...at, ...moved(at, toward(0, northM)) };
}

scenario("one press sets the line, and the unit knows it next time", async ({ start }) => {
  const device = await onTheGrid(start);
  const rideTo = setOut(device, CIRCUIT, { rateHz: 1 });
  rideTo(2);
  assertScreen(device, "gnss-new-circuit");
  rideTo(crossingsS[0]);
  device.press(1);
  rideTo(crossingsS[0] + 1.5);
  assertSays(device, "Line set");
  rideTo();
  assertLaps(lapTimesS(device), CIRCUIT.lapTimesS, 0.03);

  choose(device, "Stop");
  device.press(1);
  device.advance(500);
  for (const path of device.card.list()) device.card.remove(path);
  device.cutPower();
  device.reboot();
  const rideAgainTo = setOut(device, CIRCUIT);
  rideAgainTo(2);
  assertScreen(device, "gnss-known-circuit");
  rideAgainTo(crossingsS[1] + 1);
  assertLaps(lapTimesS(device), CIRCUIT.lapTimesS.slice(0, 1), 0.01);

  choose(device, "Forget Line");
  device.press(1);
  device.hold(1);
  choose(device, "Stop");
  device.press(1);
  assertSays(device, "TAP AT THE LINE");
  assert.deepEqual(device.faults(), []);
});

scenario(
  "the unit finds a line by itself, across the date line and midnight",
  async ({ start }) => {
    const place = { latitudeDeg: -16.8, longitudeDeg: 179.9999 };
    const circuit = new Circuit({ paces: [0.8, 0.8, 0.8, 0.8], place });
    const route = (timeS) => {
      const at = circuit.at(timeS);
      return { ...at, longitudeDeg: (at.longitudeDeg + 540) % 360 - 180 };
    };
    const device = await onTheGrid(start);
    setOut(device, circuit, { route, rateHz: 1, startUtc: "2027-12-31T23:58:30Z" })();
    // The first lap finds the line, and the last one slows down for the stop.
    assertLaps(lapTimesS(device).slice(0, 2), circuit.lapTimesS.slice(1, 3), 0.03);
  },
);

scenario("a known line is taken within 3 km, to the east as to the north", async ({ start }) => {
  const device = await atKnownCircuit(start);
  const knownAt = (bearingDeg, distanceM) => {
    const place = moved(CIRCUIT.line[0], toward(bearingDeg, distanceM));
    const at = { ...place, headingDeg: 0, truth: { speedMps: 0 } };
    const startUtc = new Date(Date.UTC(2027, 0, 1, bearingDeg, 0, distanceM)).toISOString();
    device.advance(device.playNmea(captureOf(() => at, 3, { rateHz: 1, startUtc })));
    return device.texts().includes("STARTS AT THE LINE");
  };
  for (const bearingDeg of [0, 90]) {
    assert.deepEqual([knownAt(bearingDeg, 2900), knownAt(bearingDeg, 3100)], [true, false]);
  }
});

scenario("the live gap and the sectors are against the best lap", async ({ start }) => {
  const device = await atKnownCircuit(start);
  const rideTo = setOut(device, CIRCUIT);
  const [firstS, bestS, lastS] = CIRCUIT.lapTimesS;
  const gapS = () => Number(device.texts().find((text) => /^[+-]\d+\.\d\d$/.test(text)));
  const sector = () => device.texts().find((text) => text.startsWith("SECTOR"))?.split(/ +/);
  rideTo(crossingsS[0] + 20);
  assert.ok(Number.isNaN(gapS()));

  // The pace is even, so the gap grows in step with the time.
  rideTo(crossingsS[1] + 0.5 * bestS);
  assertNear(gapS(), 0.5 * (bestS - firstS), 0.15);
  let timeS = crossingsS[2] + 5;
  for (; sector()?.[1] !== "2"; timeS += 0.5) rideTo(timeS);
  const [, , sectorS, changeS] = sector();
  assertNear(Number(changeS), sectorS * (1 - bestS / lastS), 0.05);
  device.show({ rollDeg: -47.3 });
  assertScreen(device, "gnss-gap");
  rideTo(crossingsS[3] - 0.1);
  assertNear(gapS(), lastS - bestS, 0.06);
});

scenario(
  "the pit lane ends no lap, though a fix that has drifted as far does",
  async ({ start }) => {
    const circuit = new Circuit({ paces: [0.9, 0.9, 0.9] });
    const [, driftS, pitS] = circuit.crossingsS;
    const PIT_PACE = 0.4;
    const [entryS, lostS] = [pitS - 2, 4 / PIT_PACE - 4];
    const route = (timeS) => {
      const isInPits = timeS > entryS && timeS < entryS + 4 + lostS;
      const ownS = isInPits ? entryS + PIT_PACE * (timeS - entryS) : timeS - (timeS > pitS) * lostS;
      const at = circuit.at(ownS);
      const awayS = Math.min(Math.abs(ownS - driftS), Math.abs(ownS - pitS));
      const truth = { speedMps: at.truth.speedMps * (isInPits ? PIT_PACE : 1) };
      return { ...shifted(at, 18 * Math.max(1 - awayS / 10, 0)), truth };
    };
    const device = await atKnownCircuit(start, circuit);
    setOut(device, { durationS: circuit.durationS + lostS }, { route })();
    const [firstS, secondS, thirdS] = circuit.lapTimesS;
    assertLaps(lapTimesS(device), [firstS, secondS + thirdS + lostS], 0.03);
  },
);

scenario("a crossing the wrong way, or a wander about the line, is no lap", async ({ start }) => {
  const device = await atKnownCircuit(start);
  const random = new Random(1);
  const turnS = crossingsS[0] + 8;
  const route = (timeS) => {
    if (timeS < turnS) return CIRCUIT.at(timeS);
    const back = CIRCUIT.at(2 * turnS - timeS);
    if (timeS < turnS + 11) return { ...back, headingDeg: (back.headingDeg + 180) % 360 };
    const line = CIRCUIT.at(crossingsS[0]);
    const wander = moved(line, [random.normal(2), random.normal(2)]);
    return { ...line, ...wander, truth: { speedMps: 0.4 } };
  };
  setOut(device, { durationS: turnS + 40 }, { route })();
  assertSays(device, "LAP 1");
  assert.deepEqual(lapTimesS(device), []);
});

scenario("fixes that are noisy, jump or stop at the line keep its time", async ({ start }) => {
  const random = new Random(2);
  const route = (timeS) => {
    const at = CIRCUIT.at(timeS);
    if (Math.abs(timeS - crossingsS[1]) < 1.2) return undefined;
    const jumpM = Math.abs(timeS - crossingsS[2]) < 0.4 ? 80 : 0;
    return { ...at, ...moved(at, [jumpM + random.normal(0.3), random.normal(0.3)]) };
  };
  const device = await atKnownCircuit(start);
  setOut(device, CIRCUIT, { route })();
  assertLaps(lapTimesS(device), CIRCUIT.lapTimesS, 0.05);
});

scenario("the button still works, with the fix and without", async ({ start }) => {
  const device = await atKnownCircuit(start);
  const route = (timeS) => timeS < crossingsS[1] + 10 ? CIRCUIT.at(timeS) : undefined;
  const rideTo = setOut(device, CIRCUIT, { route });
  rideTo(crossingsS[1] + 0.4);
  device.press(1);
  rideTo(crossingsS[2]);
  assertSays(device, "LAP 2  ·  NO FIX");
  device.press(1);
  assertLaps(lapTimesS(device), CIRCUIT.lapTimesS.slice(0, 2), 0.02);
});

scenario("with Automatic Laps off, only the rider ends a lap", async ({ start }) => {
  const device = await atKnownCircuit(start);
  device.setOptions("gnss", { automaticLaps: false });
  setOut(device, CIRCUIT)(crossingsS[0] + 2);
  assertSays(device, "TAP TO START");
});

scenario("the gap does not stay on the screen when its plugin is stopped", async ({ start }) => {
  const body = `device.onSettingsChange(() => {
    if (device.options.step === 2) throw new Error("no");
    device.events.emit(defineEvent("gnss/circuit"), { state: "known" });
    device.events.emit(defineEvent("gnss/gap"), { gapMs: 1250 });
  });`;
  const fields = 'capabilities: ["events"], options: { step: { default: 0 } },';
  const device = await start({
    variant: "minimal",
    plugins: [projectPath("plugins/track")],
    sources: { "gnss.ts": pluginSource(body, { id: "gnss", fields }) },
  });
  choose(device, "Stopwatch");
  device.press(1);
  device.setOptions("gnss", { step: 1 });
  assertSays(device, "+1.25");
  device.setOptions("gnss", { step: 2 });
  device.advance(4000);
  assertNotSays(device, "+1.25");
  choose(device, "Stop");
  device.press(1);
  assertSays(device, "TAP TO START");
});
