/** `deno task replay FILE`: raw IMU samples through the device's estimator. */

import { limited } from "../../../lib/logs/read.ts";
import { type Format, sniff } from "../../../lib/logs/sniff.ts";
import { inPieces } from "../../../lib/logs/write.ts";
import { RIDE_LAYOUT } from "../../../lib/rides/columns.ts";
import { command, userPath } from "../command.ts";
import { print } from "../../base/stdout.ts";
import { Motion, type Reading } from "../../simulator/replay/motion.ts";
import {
  checkRideSize,
  LARGEST_RIDE_GB,
  readRideBatches,
} from "../../simulator/replay/ride_file.ts";
import { inFile, printWarning, readBytes } from "../../simulator/replay/table_file.ts";

const HEADER = "timestamp_ms,roll_deg,pitch_deg,g_forward";

function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

function formatRow(
  timeS: number,
  { rollDeg, pitchDeg, gForward }: Omit<Reading, "quality">,
): string {
  const cells = [fixed(timeS * 1000, 0), fixed(rollDeg, 2), fixed(pitchDeg, 2), fixed(gForward, 3)];
  return `${cells.join(",")}\n`;
}

async function replayRide(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  let motion: Motion | undefined;
  const unreliable = { rows: 0, firstS: 0 };
  for await (const samples of readRideBatches(file, printWarning, chunks)) {
    let text = motion ? "" : `${HEADER}\n`;
    motion ??= await Motion.start();
    for (const sample of samples) {
      const reading = motion.feed(sample);
      if (reading.quality === "unreliable" && unreliable.rows++ === 0) {
        unreliable.firstS = sample.timeS;
      }
      text += formatRow(sample.timeS, reading);
    }
    if (!await print(text)) return;
  }
  if (unreliable.rows === 0) return;
  printWarning({
    file,
    cause: `Gaps, clipping or vibration make ${unreliable.rows} of the rows unreliable, ` +
      `first at t_s = ${unreliable.firstS}.`,
  });
}

/** Another logger's file is read whole, since all of it shows how the sensor was mounted. */
async function replayLogger(
  file: string,
  format: Exclude<Format, "own">,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const { replayLoggerFile } = await import("../../../lib/logs/loggers/mod.ts");
  const { timeMs, rollDeg, pitchDeg, gForward } = await replayLoggerFile(
    format,
    limited(chunks),
    await Motion.start(),
    (problem) => printWarning({ file, ...problem }),
  );
  const rowText = (row: number): string => {
    const reading = { rollDeg: rollDeg[row], pitchDeg: pitchDeg[row], gForward: gForward[row] };
    return Number.isNaN(reading.rollDeg) ? "" : formatRow(timeMs[row] / 1000, reading);
  };
  await print(`${HEADER}\n`);
  for (const text of inPieces(0, timeMs.length, rowText)) if (!await print(text)) return;
}

async function replayFile(file: string): Promise<void> {
  try {
    const { format, chunks } = await sniff(readBytes(file, checkRideSize));
    await (format === "own" ? replayRide(file, chunks) : replayLogger(file, format, chunks));
  } catch (error) {
    throw inFile(file, error);
  }
}

const DETAILS = `
FILE has the columns ${RIDE_LAYOUT.columns.join(",")}; others are ignored. Time is in seconds, at
25 Hz or more, force in m/s2 (az is +9.81 at rest) and rate in rad/s. The axes are x forward,
y left, z up. A column temp_c, the sensor's temperature in Celsius, is used if there is
one. The size limit is ${LARGEST_RIDE_GB} GB.

FILE may also be another logger's, such as RaceBox's or RaceChrono's, if it has three forces
and three rates of turn. Its axes are found from its track, and its speed is used too.

Prints ${HEADER}, a row per input row. Leaning right,
nose down and accelerating are positive.`;

export const replay = command("replay", "Runs raw IMU samples through the device's estimator.")
  .argument("<FILE>", "A CSV or VBO file")
  .addHelpText("after", DETAILS)
  .action((file) => replayFile(userPath(file)));
