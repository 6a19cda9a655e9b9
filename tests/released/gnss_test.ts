/** What release 2 kept of a circuit, a time zone and a ride's positions. */

import assert from "node:assert/strict";
import { readLog } from "../../lib/logs/read.ts";
import { Circuit } from "../../lib/rides/circuit.ts";
import { projectPath } from "../../tools/base/project.ts";
import { lapTimesS, setOut } from "../gnss/support.ts";
import { choose, LAPS, lastOn } from "../support/rider.ts";
import { assertNear, scenario } from "../support/scenario.ts";

const released = (name) => projectPath("tests/released/2", name);

scenario("the line and the zone of release 2 time a lap, and date it", async ({ open }) => {
  const { device, machine } = await open();
  device.cutPower();
  const banks = JSON.parse(Deno.readTextFileSync(released("gnss_locker.json")));
  for (const [at, hex] of Object.entries(banks)) machine.writeLockers(+at, Uint8Array.fromHex(hex));
  device.setClock(null);
  device.reboot();
  device.show({});
  choose(device, "Stopwatch");
  const circuit = new Circuit({ paces: [1] });
  setOut(device, circuit)();
  assertNear(lapTimesS(device)[0], circuit.lapTimesS[0], 0.02);
  assert.match(lastOn(device.card, LAPS), /race_20260601_0900/);
});

Deno.test("a race's samples of release 2 give their laps and positions", async () => {
  const bytes = Deno.readFileSync(released("card/race/fixes_samples.csv"));
  const { kind, columns, track, warnings } = await readLog(ReadableStream.from([bytes]));
  assert.deepEqual([kind, warnings, [...new Set(columns[4])]], ["samples", [], [1, 2, 3]]);
  assertNear(track.latitudeDeg[4], 50.2499458, 1e-6);
  assertNear(track.speedMps[4], 7.36, 0.01);
});

Deno.test("a ride's samples of release 2 give their positions", async () => {
  const bytes = Deno.readFileSync(released("card/regular/ride_samples.csv"));
  const { track } = await readLog(ReadableStream.from([bytes]));
  assertNear(track.latitudeDeg[10], 50.25, 1e-4);
  assertNear(track.longitudeDeg[10], 6.75, 1e-3);
});
