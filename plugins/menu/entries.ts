/** Gathers the entries that plugins answer with. */

import { defineEvent, type Device, menuEvents } from "leanometer";
import { needsOptionRows, OPTION_PATHS, optionRows } from "./options.ts";
import { listAt, type Row } from "./tree.ts";

const MOST_ENTRIES = 120;

/** Sent on hearing one answer, it comes after all the others, as they are queued by then. */
const allAnswered = defineEvent("menu/answered");

function isText(value: unknown): boolean {
  return value === undefined || typeof value === "string";
}

function isFact(line: unknown): boolean {
  return Array.isArray(line) && line.every(isText);
}

/** Entries come from any plugin, and one that is malformed must not stop the menu. */
function isWellFormed(entry: Row | undefined): boolean {
  if (typeof entry?.label !== "string") return false;
  const { owner = "", in: home = "", value = "", detail = "", confirm = "", lines } = entry;
  return typeof owner === "string" && typeof home === "string" && typeof value === "string" &&
    typeof detail === "string" && typeof confirm === "string" && !("act" in entry) &&
    (lines === undefined || Array.isArray(lines) && lines.every(isFact));
}

function findSame(entries: readonly Row[], { label, owner, in: home }: Row): Row | undefined {
  for (let i = 0; i < entries.length; i++) {
    const each = entries[i];
    if (each.label === label && each.owner === owner && (each.in ?? "") === (home ?? "")) {
      return each;
    }
  }
}

/** Answers come later in the frame in which they were asked for, and before it is drawn. */
export class Entries {
  /** Of the list that was last asked for. */
  private path = "";
  private answers: Row[] = [];
  /** That path, and then those of the sub-menus that have been named. */
  private pathsSeen: string[] = [];
  private isArriving = false;

  constructor(private readonly device: Device<"events" | "settings">) {
    device.events.on(menuEvents.entry, (entry) => {
      if (isWellFormed(entry)) this.receive(entry);
    });
    device.events.on(menuEvents.subMenu, (path) => {
      if (typeof path === "string" && !this.pathsSeen.includes(path)) this.noteSubMenu(path);
    });
    device.events.on(allAnswered, () => {
      if (needsOptionRows(this.path, this.answers)) device.events.emit(menuEvents.query, {});
    });
  }

  /** Whether an option needs a row depends on every entry, so its lists ask for them all. */
  askForList(path: string): void {
    this.path = path;
    this.answers = [];
    this.pathsSeen = [path];
    this.isArriving = true;
    this.device.events.emit(menuEvents.query, OPTION_PATHS.includes(path) ? {} : { in: path });
  }

  /** Keeps the words of one entry fresh. */
  askAgain({ label, owner }: Row): void {
    if (owner !== undefined) this.device.events.emit(menuEvents.query, { label });
  }

  /** The list's rows, once after each `askForList`. */
  takeList(): Row[] | undefined {
    if (!this.isArriving) return undefined;
    this.isArriving = false;
    const { answers, path } = this;
    if (!needsOptionRows(path, answers)) return listAt(answers, path);
    return listAt(answers.concat(optionRows(this.device, answers)), path);
  }

  private noteSubMenu(path: string): void {
    // The list needs only to know that something is there.
    this.keep({ label: "", in: path });
    const isFirst = this.pathsSeen.push(path) === 2;
    if (isFirst && needsOptionRows(this.path, this.answers)) this.device.events.emit(allAnswered);
  }

  private receive(entry: Row): void {
    const known = findSame(this.answers, entry);
    if (known === undefined) return this.keep(entry);
    known.value = entry.value;
    known.detail = entry.detail;
    known.lines = entry.lines;
  }

  private keep(entry: Row): void {
    if (this.isArriving && this.answers.length < MOST_ENTRIES) this.answers.push(entry);
  }
}
