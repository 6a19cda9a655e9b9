/** All that takes a pass over a log's rows. The reader's worker makes it, so the page need not. */

import { type Balance, balanceOf } from "../../../lib/logs/balance.ts";
import { type Corner, cornersOf, ridingRows } from "../../../lib/logs/corners.ts";
import { type Lap, lapsOf } from "../../../lib/logs/laps.ts";
import { type Log, motionOf, type TimingLine } from "../../../lib/logs/log.ts";
import { summarise, type Summary } from "../../../lib/logs/summary.ts";
import type { Glance } from "../stored/ride.ts";
import { glanceAt } from "./glance.ts";

export interface Analysis {
  log: Log;
  summary: Summary;
  laps: Lap[];
  /** These three are absent for a lap file. */
  balance?: Balance;
  corners?: Corner[];
  glance?: Glance;
  /** The line that times it, where that is the rider's and not the file's. */
  ridersLine?: TimingLine;
}

export function analysed(log: Log): Analysis {
  const facts = { log, summary: summarise(log), laps: lapsOf(log) };
  if (log.kind === "laps") return facts;
  const motion = motionOf(log);
  const riding = ridingRows(motion);
  const corners = cornersOf(motion, riding);
  return { ...facts, corners, balance: balanceOf(motion, riding, corners), glance: glanceAt(log) };
}
