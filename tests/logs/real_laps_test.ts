import { summarise } from "../../lib/logs/summary.ts";
import { lineBetween } from "../../lib/logs/track/line.ts";
import { withLine } from "../../lib/logs/track/timing.ts";
import { recordingPath } from "../../tools/upkeep/recordings.ts";
import { assertNear } from "../support/near.ts";
import { recordedLaps, testNeeding } from "../support/needs.ts";
import { read } from "./support/reading.ts";

const ORLANDO = lineBetween(
  { latitudeDeg: 28.41270817, longitudeDeg: -81.37973266 },
  { latitudeDeg: 28.41273039, longitudeDeg: -81.37957049 },
);

/** The count of laps, and the first ones' times in seconds by a plain line crossing. */
const LAPS = {
  "okc_rental_three_laps.nmea": [3, 69.961, 68.742, 70.148],
  "okc_praga_two_laps.nmea": [2, 62.726, 61.319],
  "okc_pro_one_lap.nmea": [1, 58.614],
  "okc_receiver_25hz.nmea": [11, 56.489, 55.575, 56.934],
  "tianma_lap9_racechrono_v3.csv": [1, 76.329],
  "tianma_lap13_racechrono_v3.csv": [1, 75.937],
  "carolina_racebox.csv": [4, 169.039, 115.826, 110.834, 108.975],
  "amozoc_trackaddict.csv": [4, 126.081, 110.936, 109.036, 114.633],
  "lignano_racebox.vbo": [4, 68.124, 66.812, 65.726, 67.368],
  "modena_racechrono.vbo": [11, 44.984, 44.814, 45.178],
  "franciacorta_aim_header.csv": [0],
};

for (const [name, [count, ...timesS]] of Object.entries(LAPS)) {
  const path = recordingPath("laps", name);
  testNeeding([recordedLaps(path)], `the real ${name} gives its laps`, async () => {
    const log = await read(Deno.readFileSync(path));
    const { lapTimesMs } = summarise(name.startsWith("okc") ? withLine(log, ORLANDO) : log);
    assertNear(lapTimesMs.length, count, 0);
    assertNear(lapTimesMs.slice(0, timesS.length).map((timeMs) => timeMs / 1000), timesS, 0.05);
  });
}
