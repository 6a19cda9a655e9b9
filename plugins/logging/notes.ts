/** What the unit knew of a ride, and the ride's own columns cannot hold. */

import { type Device, type Maxima, QUALITIES, type TableLog } from "leanometer";
import { NO_MAXIMA } from "../maxima.ts";
import { ANGLE_COLUMNS, angleCells } from "./cells.ts";

export const NOTES_FILE = { folder: "notes", suffix: "_notes" } as const;

const VERSION = 1;
const COLUMNS = [
  "notes_version",
  "timestamp_ms",
  "quality",
  "whole_laps",
  ...ANGLE_COLUMNS,
  "max_accel_g",
  "max_brake_g",
];
/** Doubt that is over sooner comes with every start, and is not worth a file by itself. */
const START_MS = 5000;
const MOST_HELD = 16;

type Row = (string | number)[];

export interface Knowledge {
  records: Maxima;
  /** How many laps have ended at the line. */
  wholeLaps: number;
}

/** A row says how things stand from its time on. A bike that never moves gets no file. */
export class Notes {
  private readonly log: TableLog | undefined;
  private known: Knowledge = { records: NO_MAXIMA, wholeLaps: 0 };
  private lastQuality = -1;
  private lastState = "";
  /** Rows that wait until there is something worth a file. */
  private held: Row[] | undefined = [];

  constructor(
    private readonly device: Device<"card" | "motion">,
    name: string,
    private readonly startMs: number,
  ) {
    this.log = device.card.openLog({ ...NOTES_FILE, name, columns: COLUMNS, aside: true });
    this.update();
  }

  /** Adds a row if anything has changed. */
  update(news?: Partial<Knowledge>): void {
    const quality = QUALITIES.indexOf(this.device.motion.read("quality"));
    const { records = this.known.records, wholeLaps = this.known.wholeLaps } = news ?? this.known;
    const isAsBefore = quality === this.lastQuality && records === this.known.records &&
      wholeLaps === this.known.wholeLaps;
    // As in most seconds. Writing the numbers out to compare them would cost half a frame's work.
    if (isAsBefore && this.held === undefined && this.lastState !== "") return;
    this.lastQuality = quality;
    this.known = { records, wholeLaps };
    // By `concat`, as spreading takes the engine ten times as long.
    const forces = [records.accelG.toFixed(2), records.brakeG.toFixed(2)];
    const cells = ([quality, wholeLaps] as Row).concat(angleCells(records), forces);
    const timeMs = this.device.nowMs() - this.startMs;
    const state = cells.join();
    const rows = this.held ?? [];
    if (state !== this.lastState) rows.push(([VERSION, timeMs] as Row).concat(cells));
    this.lastState = state;
    const isUneventful = records === NO_MAXIMA && (quality === 0 || timeMs < START_MS);
    if (this.held && isUneventful && rows.length <= MOST_HELD) return;
    this.held = undefined;
    for (let i = 0; i < rows.length; i++) this.log?.write(rows[i]);
  }

  /** Has the next update say it all again, for a ride that has gone on in new files. */
  repeat(): void {
    if (this.held === undefined) this.lastState = "";
  }

  close(): void {
    this.log?.close();
  }
}
