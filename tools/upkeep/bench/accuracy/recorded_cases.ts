/** The accuracy budgets on recorded rides, which their licences keep out of the repository. */

import { existsSync } from "node:fs";
import { recordingPath } from "../../recordings.ts";
import { readRide } from "../../../simulator/replay/mod.ts";
import { readTable } from "../../../../lib/logs/table/mod.ts";
import type { GeneratedSample } from "../../../../lib/rides/mod.ts";
import {
  after,
  type Case,
  isCalledGood,
  liftRecordDeg,
  type Measure,
  rmsError,
  type Trace,
  worst,
  worstError,
} from "./scoring.ts";

/** The references come from GPS, which says little about a slower bike. */
const SLOWEST_SCORED_MPS = 3;

export interface RecordedCase extends Case {
  /** Why it cannot run here, if it cannot. */
  skipped?: string;
}

async function load(path: string, hasForwardG: boolean): Promise<GeneratedSample[]> {
  const columns = ["speed_mps", "ref_roll_deg", ...hasForwardG ? ["ref_g_forward"] : []];
  const bytes = (await Deno.open(path)).readable;
  const rows = (await Array.fromAsync(readTable(bytes, { columns, warn: () => {} }))).flat();
  return (await Array.fromAsync(readRide(path))).map((sample, index) => {
    const [speedMps, rollDeg, gForward = NaN] = rows[index].values;
    return { ...sample, truth: { speedMps, rollDeg, gForward, pitchDeg: NaN } };
  });
}

function moving(points: Trace): Trace {
  return points.filter(({ truth }) => truth.speedMps > SLOWEST_SCORED_MPS);
}

function recorded(file: string, rollBudgetDeg: number, forwardBudgetG?: number): RecordedCase {
  const path = recordingPath("rides", file);
  const measures: Measure[] = [{
    name: `Roll RMS, ${file}`,
    budget: rollBudgetDeg,
    unit: "deg",
    score: ([points]) => rmsError(moving(points), "rollDeg"),
  }];
  if (forwardBudgetG !== undefined) {
    measures.push({
      name: `Forward G RMS, ${file}`,
      budget: forwardBudgetG,
      unit: "g",
      score: ([points]) => rmsError(moving(points), "gForward"),
    });
  }
  return {
    skipped: existsSync(path) ? undefined : `RECORDINGS has no rides/${file}`,
    rides: async () => [await load(path, forwardBudgetG !== undefined)],
    measures,
  };
}

/** A minute of riding from each start. */
function startsAlong(
  samples: GeneratedSample[],
  firstS: number,
  everyS: number,
): GeneratedSample[][] {
  const starts: GeneratedSample[][] = [];
  for (let startS = firstS; startS + 60 < samples[samples.length - 1].timeS; startS += everyS) {
    starts.push(samples.filter(({ timeS }) => timeS >= startS && timeS < startS + 60));
  }
  return starts;
}

/** Cold starts every 20 s along a recorded ride, each scored from its 20th second to its 60th. */
function switchedOnDuring(file: string): RecordedCase {
  const whole = recorded(file, Infinity);
  const rides = async (): Promise<GeneratedSample[][]> =>
    startsAlong((await whole.rides())[0], 40, 20);
  const scored = (traces: Trace[]): Trace =>
    traces.flatMap((points) => moving(after(points, points[0].timeS + 20)));
  const name = `Switched on during ${file}, after 20 s`;
  const measures: Measure[] = [
    { name: `${name}: RMS`, unit: "deg", score: (traces) => rmsError(scored(traces), "rollDeg") },
    {
      name: `${name}: worst`,
      unit: "deg",
      score: (traces) => worstError(scored(traces), "rollDeg"),
    },
  ];
  return { skipped: whole.skipped, rides, measures };
}

/** Cold starts every 3 s along a recorded ride: whether "good" comes soon, and is true. */
function calledGoodDuring(file: string): RecordedCase {
  const whole = recorded(file, Infinity);
  const errorDeg = (points: Trace): number =>
    worstError(moving(points).filter(isCalledGood), "rollDeg");
  const waitS = (points: Trace): number =>
    (points.find(isCalledGood)?.timeS ?? Infinity) - points[0].timeS;
  const name = `Switched on during ${file}`;
  const measures: Measure[] = [
    {
      name: `${name}: ever good but 5 degrees off`,
      budget: 1,
      unit: "%",
      score: (traces) =>
        100 * traces.filter((points) => errorDeg(points) > 5).length / traces.length,
    },
    worst(`${name}: worst while good`, 8, errorDeg),
    {
      name: `${name}: median wait for good`,
      budget: 15,
      unit: "s",
      score: (traces) => traces.map(waitS).sort((a, b) => a - b)[traces.length >> 1],
    },
    worst(`${name}: wheelie or stoppie record`, 1, liftRecordDeg),
  ];
  const rides = async (): Promise<GeneratedSample[][]> =>
    startsAlong((await whole.rides())[0], 20, 3);
  return { skipped: whole.skipped, isOursAlone: true, rides, measures };
}

function withBothWheelsDown(...files: string[]): RecordedCase {
  const cases = files.map((file) => recorded(file, Infinity));
  return {
    skipped: cases.find(({ skipped }) => skipped)?.skipped,
    isOursAlone: true,
    rides: async () => (await Promise.all(cases.map((test) => test.rides()))).flat(),
    measures: [worst("Wheelie or stoppie record on the recorded rides", 1, liftRecordDeg)],
  };
}

export const RECORDED_CASES: readonly RecordedCase[] = [
  recorded("road.csv", 0.8, 0.05),
  recorded("street.csv", 3),
  recorded("leaned_car.csv", 2.2),
  // Whoever has a ride that played no part in choosing the parameters puts it here.
  recorded("kept_back.csv", 1.2),
  switchedOnDuring("road.csv"),
  calledGoodDuring("road.csv"),
  withBothWheelsDown("road.csv", "street.csv", "leaned_car.csv"),
];
