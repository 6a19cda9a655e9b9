/** The device's three kinds of log, as they are held once read. Other loggers' files become such. */

import type { Layout, TableProblem } from "./table/mod.ts";

/** A whole day at the fastest rate, 100 rows a second, is about 250 MB. */
export const LARGEST_LOG_MB = 600;

const MOTION_COLUMNS = ["timestamp_ms", "roll_deg", "pitch_deg", "g_forward"];

/** Empty in a row without a new fix. Speed may stand without a position. */
const TRACK_COLUMNS = ["latitude_deg", "longitude_deg", "speed_mps", "altitude_m"] as const;
/** What an export adds: the time since 1970, since the lap began, and of the whole lap. */
const CLOCK_COLUMNS = ["utc_s", "lap_clock_ms", "lap_time_ms"] as const;

const TIMED = { optional: [...TRACK_COLUMNS, ...CLOCK_COLUMNS], counts: ["timestamp_ms"] };

export interface LogLayout extends Layout {
  kind: Log["kind"];
}

/** `samples` comes before `regular`, whose columns it includes. */
const RAW_SAMPLES = {
  column: "gx",
  cause: "This is raw sensor data, and not yet a log of angles.",
  next: "The command replay makes one of it.",
};

export const LOG_LAYOUTS: readonly LogLayout[] = [
  { kind: "samples", columns: [...MOTION_COLUMNS, "lap_number"], ...TIMED },
  { kind: "regular", columns: MOTION_COLUMNS, ...TIMED, lookalike: RAW_SAMPLES },
  {
    kind: "laps",
    columns: [
      "lap_number",
      "lap_time_ms",
      "total_time_ms",
      "max_lean_left",
      "max_lean_right",
      "max_wheelie",
      "max_stoppie",
    ],
    counts: ["lap_time_ms", "total_time_ms"],
  },
];

export type Column = Float64Array<ArrayBuffer>;

/** A value for each row of a log. All but the distance are NaN where they are not known. */
export interface Track {
  latitudeDeg: Column;
  longitudeDeg: Column;
  speedMps: Column;
  /** From the first row. */
  distanceM: Column;
  altitudeM?: Column;
}

export interface Position {
  latitudeDeg: number;
  longitudeDeg: number;
}

/** A start or finish line. */
export interface TimingLine {
  centre: Position;
  /** Across the line, either way. Clockwise from north. */
  bearingDeg: number;
  /** Absent where only a point on the line is known. */
  widthM?: number;
}

/** In the times of a log's rows. */
export interface WholeLap {
  number: number;
  fromMs: number;
  toMs: number;
}

/** Laps that are known more exactly than to the nearest row. */
export interface Timing {
  laps: WholeLap[];
  start?: TimingLine;
  /** Of a course that ends elsewhere. */
  finish?: TimingLine;
}

/**
 * Where lean comes from: the logger's own figure, its raw sensor through our estimator, or speed
 * and turn. It is `upright` where that is because the vehicle did not lean, as a car does not.
 */
export type LeanSource = "logger" | "sensor" | "turn" | "upright";

/** For a rider, to follow "Lean is". */
export const LEAN_SOURCES: Readonly<Record<LeanSource, string>> = {
  logger: "the logger's own figure",
  sensor: "from the logger's raw sensor, by LeanOMeter's estimator",
  turn: "worked out from speed and turn, not measured",
  upright: "what a bike would need at this speed and turn: the logger stayed upright",
};

/** What a file says of itself. The device's own logs say none of it. */
export interface Origin {
  /** Such as `RaceBox VBO`. */
  logger?: string;
  lean?: LeanSource;
  /** Of the first row. */
  startUtcMs?: number;
  place?: string;
}

export interface Log {
  kind: "regular" | "samples" | "laps";
  /** Equally long, in the order of `columnNames`. */
  columns: Column[];
  warnings: TableProblem[];
  track?: Track;
  timing?: Timing;
  origin?: Origin;
}

/** Leaning right, nose down and accelerating are positive. */
export interface Motion {
  timeMs: Column;
  rollDeg: Column;
  pitchDeg: Column;
  gForward: Column;
  speedMps?: Column;
}

/** Four rows at the slowest rate. A longer step between rows is a gap in the recording. */
export const LONGEST_STEP_MS = 2000;

export function columnNames(kind: Log["kind"]): readonly string[] {
  return LOG_LAYOUTS.find((layout) => layout.kind === kind)!.columns;
}

export function rowCount(log: Log): number {
  return log.columns[0].length;
}

/** The rows from `start` up to `end` of a `regular` or `samples` log, without a copy. */
export function motionOf(log: Log, start = 0, end: number = rowCount(log)): Motion {
  const [timeMs, rollDeg, pitchDeg, gForward] = log.columns.map((all) => all.subarray(start, end));
  const speedMps = log.track?.speedMps.subarray(start, end);
  return { timeMs, rollDeg, pitchDeg, gForward, speedMps };
}
