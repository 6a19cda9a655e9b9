/** Gives plugins' options their rows, so that their authors need not. */

import type { Device, Setting } from "leanometer";
import { onOff } from "../words.ts";
import type { Row } from "./tree.ts";

const OPTIONS_PATH = "Preferences/Options";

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

/** An option is left out if its plugin has an entry with its title, and so offers it already. */
export function optionRows(device: Device<"settings">, entries: readonly Row[]): Row[] {
  const rows: Row[] = [];
  for (let i = 0, setting; (setting = device.settings.at(i)) !== undefined; i++) {
    const row = toRow(device, setting);
    if (row && !entries.some(({ owner, label }) => owner === row.owner && label === row.label)) {
      rows.push(row);
    }
  }
  return rows;
}
