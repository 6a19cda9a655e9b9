/** Gathers the entries that plugins answer with. */

import { type Device, type MenuEntry, menuEvents } from "leanometer";
import { optionRows } from "./options.ts";
import type { Row } from "./tree.ts";

const MOST_ENTRIES = 120;

function isText(value: unknown): boolean {
  return value === undefined || typeof value === "string";
}

/** Entries come from any plugin, and one that is malformed must not stop the menu. */
function isWellFormed(entry: MenuEntry | undefined): boolean {
  if (typeof entry?.label !== "string") return false;
  const { lines = [] } = entry;
  return [entry.in, entry.value, entry.detail, entry.confirm].every(isText) && !("act" in entry) &&
    Array.isArray(lines) && lines.every((line) => Array.isArray(line) && line.every(isText));
}

/** Answers come later in the frame in which they were asked for, and before it is drawn. */
export class Entries {
  private all: Row[] = [];
  private arriving: Row[] | undefined;

  constructor(private readonly device: Device<"events" | "settings">) {
    device.events.on(menuEvents.entry, (entry) => {
      if (isWellFormed(entry)) this.receive(entry);
    });
  }

  askForAll(): void {
    this.arriving = [];
    this.device.events.emit(menuEvents.query, {});
  }

  /** Keeps the words of one entry fresh. */
  askAgain({ label }: MenuEntry): void {
    this.device.events.emit(menuEvents.query, { label });
  }

  /** Every row, once after each `askForAll`. */
  takeArrived(): Row[] | undefined {
    if (this.arriving === undefined) return undefined;
    this.all = this.arriving;
    this.arriving = undefined;
    return [...this.all, ...optionRows(this.device, this.all)];
  }

  private receive(entry: Row): void {
    const { label, value, detail, lines } = entry;
    const known = (this.arriving ?? this.all).find((old) =>
      old.owner === entry.owner && old.label === label && old.in === entry.in
    );
    if (known) Object.assign(known, { value, detail, lines });
    else if (this.arriving && this.arriving.length < MOST_ENTRIES) this.arriving.push(entry);
  }
}
