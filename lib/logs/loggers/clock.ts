/** Dates and times as loggers write them. */

import { RULES } from "../checks.ts";

export const DAY_MS = 86_400_000;

const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d?:\d\d:\d\d([.,]\d+)?\s*(Z|[+-]\d\d:?\d\d)?$/i;

/** Without a zone it is the rider's local time, and so taken for this computer's. Else NaN. */
export function isoMs(text: string): number {
  const trimmed = text.trim();
  if (!ISO.test(trimmed)) return NaN;
  return Date.parse(trimmed.replace(" ", "T").replace(",", ".").toUpperCase());
}

/** The first `31/12/2025` in a text, with the `02:54` after it, as UTC. Else NaN. */
export function dayFirstMs(text: string): number {
  const match = /(\d\d?)[/.](\d\d?)[/.](\d{4})(?:\D{1,5}(\d\d?):(\d\d))?/.exec(text);
  if (!match) return NaN;
  const [day, month, year, hour, minute] = match.slice(1).map(Number);
  return month > 12 ? NaN : Date.UTC(year, month - 1, day, hour || 0, minute || 0);
}

/** The moment with this time of day that is nearest to `aroundMs`. */
export function nearestAt(timeOfDayMs: number, aroundMs: number): number {
  return timeOfDayMs + DAY_MS * Math.round((aroundMs - timeOfDayMs) / DAY_MS);
}

/** Counts on past midnight. */
export class DayClock {
  #lastMs: number | undefined;

  at(timeOfDayMs: number): number {
    this.#lastMs = nearestAt(timeOfDayMs, this.#lastMs ?? timeOfDayMs);
    return this.#lastMs;
  }
}

/** Undefined for a date that no ride has, and that our own reader would refuse in an export. */
export function validMoment(utcMs: number): number | undefined {
  const { least, most } = RULES.utc_s;
  return utcMs >= 1000 * least && utcMs <= 1000 * most ? Math.round(utcMs) : undefined;
}
