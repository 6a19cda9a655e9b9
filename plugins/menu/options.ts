/** Gives plugins' options their rows, so that their authors need not. */

import type { Device, Setting } from "leanometer";
import { onOff } from "../words.ts";
import type { Row } from "./tree.ts";

const PARENT_PATH = "Preferences";
const OPTIONS_PATH = `${PARENT_PATH}/Options`;
export const OPTION_PATHS = [PARENT_PATH, OPTIONS_PATH];

function toRow({ settings }: Device<"settings">, setting: Setting): Row | undefined {
  const { owner, name, value } = setting;
  const choices = typeof value === "boolean" ? [false, true] : setting.choices;
  if (setting.title === "" || choices.length === 0) return undefined;
  return {
    label: setting.title,
    owner,
    in: OPTIONS_PATH,
    value: typeof value === "boolean" ? onOff(value) : `${value}`,
    detail: setting.ownerTitle,
    act: () => settings.change(owner, name, choices[(choices.indexOf(value) + 1) % choices.length]),
  };
}

function keyOf(row: Row): string {
  return `${row.owner}\n${row.label}`;
}

/** At the top they add only the row of their parent, which an entry has mostly brought already. */
export function needsOptionRows(path: string, entries: readonly Row[]): boolean {
  if (path === "") return !entries.some((entry) => entry.in === PARENT_PATH);
  return OPTION_PATHS.includes(path);
}

/** An option is left out if its plugin has an entry with its title, and so offers it already. */
export function optionRows(device: Device<"settings">, entries: readonly Row[]): Row[] {
  const offered = new Set(entries.map(keyOf));
  const rows: Row[] = [];
  for (let i = 0, setting; (setting = device.settings.at(i)) !== undefined; i++) {
    const row = toRow(device, setting);
    if (row && !offered.has(keyOf(row))) rows.push(row);
  }
  return rows;
}
