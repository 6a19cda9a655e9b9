/** A log's motion, made ready for a chart. */

import type { Column, Motion } from "../../../lib/logs/log.ts";
import { isKnown } from "../../../lib/logs/signals.ts";
import { units } from "../parts/units.ts";
import { GAP, type Plottable, type PlottableName, QUANTITIES, speedIn } from "./quantities.ts";
import { Series } from "./thinning.ts";

export interface Recording {
  /** From time zero. */
  series: Partial<Record<PlottableName, Series>>;
  /** Where several are overlaid, each has a name and one colour for all its traces. */
  label?: { name: string; color: string };
}

function fromZero(timeMs: Column): Column {
  const startMs = timeMs.at(0) ?? 0;
  return startMs === 0 ? timeMs : timeMs.map((time) => time - startMs);
}

/** Rows without a fix become a gap. A loop, as `filter` takes ten times as long on a typed array. */
function speedSeries(timeMs: Column, speedMps: Column): Series {
  const { speedPerMps } = units.peek();
  const [timesMs, speeds] = [timeMs.slice(), speedMps.slice()];
  let count = 0;
  for (let row = 0; row < speedMps.length; row++) {
    if (!isKnown(speedMps[row])) continue;
    timesMs[count] = timeMs[row];
    speeds[count++] = speedMps[row] * speedPerMps;
  }
  return new Series(timesMs.subarray(0, count), speeds.subarray(0, count));
}

export function recordingOf(motion: Motion, label?: Recording["label"]): Recording {
  const timeMs = fromZero(motion.timeMs);
  const series: Recording["series"] = {};
  for (const { name, column } of QUANTITIES) series[name] = new Series(timeMs, motion[column]);
  if (motion.speedMps) series.speed = speedSeries(timeMs, motion.speedMps);
  // Speed and turn say nothing of pitch.
  if (series.speed && series.pitch!.reach === 0) delete series.pitch;
  return { series, label };
}

/** What any of the recordings has, in the order of a chart's lanes. */
export function quantitiesIn(recordings: readonly Recording[]): Plottable[] {
  const [lean, ...others] = QUANTITIES;
  return [GAP, lean, speedIn(units.value.speed), ...others]
    .filter(({ name }) => recordings.some(({ series }) => series[name]));
}
