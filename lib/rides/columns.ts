/** A recorded ride's table: raw IMU samples in the bike's axes. */

import type { Layout, TableRow } from "../logs/table/mod.ts";
import type { RideSample } from "./generate.ts";

export const RIDE_LAYOUT: Layout = {
  columns: ["t_s", "ax", "ay", "az", "gx", "gy", "gz"],
  optional: ["temp_c"],
  lookalike: {
    column: "roll_deg",
    cause: "This is a log of angles, and has no raw sensor data.",
    next: "Open it in the app, or with the command log.",
  },
};

export function sampleIn({ values }: TableRow): RideSample {
  const [timeS, ax, ay, az, gx, gy, gz, temperatureC] = values;
  const sample: RideSample = { timeS, accelMps2: [ax, ay, az], gyroRps: [gx, gy, gz] };
  if (!Number.isNaN(temperatureC)) sample.temperatureC = temperatureC;
  return sample;
}
