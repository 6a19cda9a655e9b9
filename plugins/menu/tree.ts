/** Sorts the plugins' entries into lists. */

import type { MenuEntry } from "leanometer";

/** A row of a list. One that `opens` leads to the sub-menu of its label. */
export interface Row extends MenuEntry {
  opens?: boolean;
  /** The id of its plugin, if it is a plugin's. */
  owner?: string;
  /** For a row that is the menu's own. Any other is its plugin's to carry out. */
  act?(): void;
}

const DEFAULT_ORDER = 500;

/** The sub-menus that several plugins fill, with their places at the top. */
const SUB_MENU_ORDER = new Map([
  ["Brightness", 20],
  ["Preferences", 30],
  ["Theme", 40],
  ["Settings", 50],
  ["Device", 70],
]);

export function pathOf(row: MenuEntry): string {
  return row.in ? `${row.in}/${row.label}` : row.label;
}

/** After the rows of the same order, so that those keep the order in which they came. */
function insert(rows: Row[], row: Row): void {
  const order = row.order ?? DEFAULT_ORDER;
  let at = rows.length;
  for (; at > 0 && (rows[at - 1].order ?? DEFAULT_ORDER) > order; at--) rows[at] = rows[at - 1];
  rows[at] = row;
}

/** The rows of the list at a path, which is empty for the top. */
export function listAt(entries: readonly Row[], path: string): Row[] {
  const prefix = path === "" ? "" : `${path}/`;
  const rows: Row[] = [];
  const opened: string[] = [];
  for (let i = 0; i < entries.length; i++) {
    const home = entries[i].in ?? "";
    if (home === path) {
      insert(rows, entries[i]);
    } else if (!opened.includes(home) && home.startsWith(prefix)) {
      const end = home.indexOf("/", prefix.length);
      const own = end < 0 ? home : home.slice(0, end);
      if (!opened.includes(own)) {
        const label = own.slice(prefix.length);
        insert(rows, { label, in: path, opens: true, order: SUB_MENU_ORDER.get(own) });
        opened.push(own);
      }
    }
  }
  return rows;
}
