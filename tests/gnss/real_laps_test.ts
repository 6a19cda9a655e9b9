/** Real receivers' laps through the simulated unit. Their licences keep the files out of the project. */

import { simulate } from "leanometer/testing";
import { recordingPath } from "../../tools/upkeep/recordings.ts";
import { JERRYSCRIPT, LONG, recordedLaps, testNeeding } from "../support/needs.ts";
import { assertLaps, lapTimesS, onTheGrid } from "./support.ts";

const LINE = "28.41270817,-81.37973266,28.41273039,-81.37957049";
/** How many laps each has, and the first ones' times by a plain crossing at the full rate. */
const FILES = {
  "okc_rental_three_laps.nmea": [3, 69.961, 68.742, 70.148],
  "okc_praga_two_laps.nmea": [2, 62.726, 61.319],
  "okc_pro_one_lap.nmea": [1, 58.614],
  "okc_receiver_25hz.nmea": [11, 56.489, 55.575, 56.934],
};

/** The first RMC of each second, which begins at `phaseS`. */
function thinned(nmea, phaseS) {
  const seen = new Set();
  return nmea.split(/(?<=\n)/).filter((line) => {
    const second = Math.floor(Number(/^\$..RMC,([\d.]+),[^$]*$/.exec(line)?.[1]) - phaseS);
    return second >= 0 && !seen.has(second) && seen.add(second);
  }).join("");
}

async function timed(nmea) {
  const engine = JERRYSCRIPT.isMet ? "jerryscript" : "quickjs";
  using device = await onTheGrid(simulate, { engine });
  device.setOptions("gnss", { line: LINE });
  device.advance(device.playNmea(nmea) + 100);
  return lapTimesS(device);
}

for (const [name, [count, ...knownS]] of Object.entries(FILES)) {
  const file = recordingPath("laps", name);
  const needs = [recordedLaps(file), ...count > 1 ? [LONG] : []];
  testNeeding(needs, `${name} gives its laps on the unit`, async () => {
    const nmea = Deno.readTextFileSync(file);
    const fullS = await timed(nmea);
    const expectedS = Array.from({ length: count }, (_, lap) => knownS[lap] ?? fullS[lap]);
    const worstS = [assertLaps(fullS, expectedS, 0.05)];
    for (const phaseS of [0, 0.5]) {
      worstS.push(assertLaps(await timed(thinned(nmea, phaseS)), expectedS, 0.15));
    }
    console.log(`Out by ${worstS.map((s) => s.toFixed(3))} s: whole, and twice at 1 Hz.`);
  });
}
