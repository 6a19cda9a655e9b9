/** The real image on the -G board: the receiver talks all the while, on the IMU's bus. */

import assert from "node:assert/strict";
import { Circuit } from "../../lib/rides/circuit.ts";
import { assertLaps, endsOf } from "../gnss/support.ts";
import { choose, LAPS, rowsOn } from "../support/rider.ts";
import { emulatedTest } from "./rig/mod.ts";
import { assertNoRestart, selfTest, started } from "./support.ts";

const CIRCUIT = new Circuit({ paces: [0.8] });
const SAMPLES_PER_S = 896.8;
const SETTINGS = { gnss: { line: endsOf(CIRCUIT) } };
/** By this much, any change to the samples' timing moves the error one way or the other. */
const CHANCE_DEG = 0.02;

/** One lap with the stopwatch up. `receiver` holds its traits, if there is one. */
async function lap(receiver?) {
  let startS = Infinity;
  using unit = await started({ settings: SETTINGS }, ({ hardware }) => {
    const route = (timeS) => CIRCUIT.at(Math.max(timeS - startS, 0));
    if (receiver) Object.assign(hardware.fitReceiver(), receiver, { route });
  });
  choose(unit, "Stopwatch");
  const missed = () => unit.inspect("bus.imu.counters.missed_samples");
  const missedBefore = missed();
  startS = unit.nowMs / 1000;
  unit.ride(CIRCUIT.samples(200));
  const squares = [];
  while (unit.nowMs / 1000 - startS < CIRCUIT.durationS) {
    unit.advance(100);
    const { truth } = CIRCUIT.at(unit.nowMs / 1000 - startS);
    squares.push((unit.inspect("runtime.instruments.reading").roll_deg - truth.rollDeg) ** 2);
  }
  assertNoRestart(unit);
  assert.doesNotMatch(unit.console, /^(FAIL|fault )/m);
  assert.equal(selfTest(unit)["LC76G receiver"], receiver && "ok");
  unit.cutPower();
  return {
    missedPercent: 100 * (missed() - missedBefore) / (SAMPLES_PER_S * CIRCUIT.durationS),
    errorDeg: Math.sqrt(squares.reduce((sum, each) => sum + each) / squares.length),
    lapsS: rowsOn(unit.card, LAPS).map((row) => row[1] / 1000),
  };
}

emulatedTest("a talking receiver times a lap, and costs the IMU and the lean nothing", async () => {
  const alone = await lap();
  console.log("No receiver:", JSON.stringify(alone));
  for (const receiver of [{ takesCommands: true }, { takesCommands: false, gsvCount: 13 }]) {
    const figures = await lap(receiver);
    console.log(JSON.stringify(receiver), JSON.stringify(figures));
    assert.ok(figures.missedPercent < 0.5);
    assert.ok(figures.errorDeg <= alone.errorDeg + CHANCE_DEG);
    assertLaps(figures.lapsS, CIRCUIT.lapTimesS, 0.05);
  }
});
