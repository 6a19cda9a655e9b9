import type { Card, FileOutcome, Listing, Log, LogName } from "../../parts/card.ts";
import { type Host, host } from "../host.ts";
import { indexOf } from "./bluetooth.ts";
import type { Context } from "./part.ts";

type Reply = [outcome: FileOutcome, number: number, listing: string];
type FileRequest = Parameters<Host["requestFile"]> extends [unknown, ...infer Rest] ? Rest : never;

const MOTION_COLUMNS = ["timestamp_ms", "roll_deg", "pitch_deg", "g_forward"];
const FIX_COLUMNS = ["latitude_deg", "longitude_deg", "speed_mps"];
const NUMERAL = /^-?\d+(\.\d+)?$/;

function cell(value: number | string): string {
  if (typeof value === "number") return isFinite(value) ? `${value}` : "";
  if (NUMERAL.test(value)) return `${value}`;
  const isFormula = /^\s*[=+\-@]/.test(value);
  const text = `${isFormula ? "'" : ""}${value}`.replace(/[\0\t\r\n]/g, " ");
  return /[",;]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

function row(cells: readonly (number | string)[]): string {
  return cells.map(cell).join(",");
}

function pattern({ folder, name, suffix = "" }: LogName): string {
  return `/logs/${folder}/${name}*${suffix}.csv`;
}

/** The runtime gives a closed log's number to the next, so a closed one must forget it. */
class OpenLog implements Log {
  constructor(private index: number | undefined) {}

  path = (): string => this.index === undefined ? "" : host.logPath(this.index);

  write = (cells: readonly (number | string)[]): boolean =>
    this.index !== undefined && host.writeLog(this.index, row(cells));

  takeBack = (cells: readonly (number | string)[]): void => {
    if (this.index !== undefined) host.takeBackRow(this.index, row(cells));
  };

  isSaved = (): boolean => this.index !== undefined && host.isLogSaved(this.index);

  rename = (name: string): void => {
    if (this.index !== undefined) host.renameLog(this.index, name);
  };

  setTag = (tag: number, fromMs?: number): void => {
    if (this.index !== undefined) host.tagLog(this.index, tag, fromMs);
  };

  close = (): void => {
    if (this.index !== undefined) host.closeLog(this.index);
    this.index = undefined;
  };
}

function opened(index: number): OpenLog | undefined {
  return index < 0 ? undefined : new OpenLog(index);
}

function toListing([outcome, next, listing]: Reply): Listing {
  const entries = listing.split("\n").slice(0, -1).map((line) => line.split("/"));
  return { outcome, next, files: entries.map(([bytes, name]) => ({ name, bytes: +bytes })) };
}

export function card({ handlers }: Context): Card {
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastTicket = 0;
  handlers.fileReply = (ticket: number, ...reply: Reply): void => {
    waiting.get(ticket)?.(reply);
    waiting.delete(ticket);
  };

  function request(...args: Partial<FileRequest>): Promise<Reply> {
    const refusal = host.requestFile(++lastTicket, ...args as FileRequest);
    if (refusal !== undefined) return Promise.resolve([refusal, 0, ""]);
    return new Promise((resolve) => waiting.set(lastTicket, resolve));
  }

  const outcomeOf = (...args: Partial<FileRequest>): Promise<FileOutcome> =>
    request(...args).then((reply) => reply[0]);

  return {
    status: () => ({
      state: host.cardValue(0),
      totalBytes: host.cardValue(1),
      freeBytes: host.cardValue(2),
      lostRows: host.cardValue(3),
    }),
    openLog: (spec) =>
      opened(
        host.openLog(pattern(spec), row(spec.columns), 0, false, undefined, spec.aside, false),
      ),
    openMotionLog(spec) {
      const { rateHz, tagColumn, startMs, aside, fixes } = spec;
      if (!(rateHz >= 1 && rateHz <= 100)) throw new RangeError("A log's rate is 1 to 100 Hz.");
      const header = row(MOTION_COLUMNS.concat(tagColumn ?? [], fixes ? FIX_COLUMNS : []));
      return opened(
        host.openLog(pattern(spec), header, rateHz, tagColumn !== undefined, startMs, aside, fixes),
      );
    },
    list: (folder, start) => request("list", folder, undefined, start).then(toListing),
    read: (path, start) =>
      request("read", path, undefined, start)
        .then(([outcome, next, text]) => ({ outcome, next, text })),
    rename: (path, newPath) => outcomeOf("rename", path, newPath),
    remove: (path) => outcomeOf("remove", path),
    format: () => outcomeOf("format"),
    send: (path, over, start) =>
      request("send", path, undefined, start, indexOf(over))
        .then(([outcome, bytes]) => ({ outcome, bytes })),
  };
}
