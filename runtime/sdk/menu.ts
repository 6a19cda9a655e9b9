import type { Device } from "./device.ts";
import type { EventType } from "./event.ts";

/** An item of the menu, as it is at this moment. As JSON it may take about 450 bytes. */
export interface MenuEntry {
  /** Unique among the plugin's own in its list. */
  label: string;
  /** The sub-menu that it is in, such as `"Settings"`. It is made if need be. Default: the top. */
  in?: string;
  /** Lower numbers come first. The built-in items have 10, 20 and so on. Default 500. */
  order?: number;
  /** Its state, such as `"On"`. */
  value?: string;
  /** A line of explanation. */
  detail?: string;
  /** Makes it a page of up to five facts, each a name and a value, in place of a button. */
  lines?: readonly (readonly [name: string, value: string])[];
  /** Has the rider asked first. It says what will happen. */
  confirm?: string;
  /** Closes the menu when it is selected. */
  closes?: boolean;
}

/** What `addMenuItems` takes: an entry, and what it does. */
export interface MenuItem extends MenuEntry {
  /** Called when the rider chooses it, after any `confirm`. */
  select?(): void;
}

/** What passes between plugins and whichever plugin draws the menu. */
export const menuEvents: {
  /**
   * Asks for every entry, or only for that with a `label`, or only for those `in` one list, which
   * is empty for the top. A plugin may answer with more than was asked for.
   */
  readonly query: EventType<{ label?: string; in?: string }>;
  /** Answers a query for one list with the `in` of entries that lie further down. */
  readonly subMenu: EventType<string>;
  /** `owner` is the id of the plugin whose entry it is. */
  readonly entry: EventType<MenuEntry & { owner: string }>;
  /** The rider has chosen that entry. */
  readonly select: EventType<Pick<MenuEntry, "label" | "in"> & { owner: string }>;
} = {
  query: { name: "menu/query" },
  subMenu: { name: "menu/subMenu" },
  entry: { name: "menu/entry" },
  select: { name: "menu/select" },
};

/**
 * Adds up to 20 items to the menu. `describe` is called whenever the menu needs them, so what they
 * say stays fresh. A field that is slow to work out can be a getter, which runs only when its item
 * is asked for. The plugin needs the capability `events`.
 *
 * ```ts
 * import { addMenuItems, definePlugin } from "leanometer";
 *
 * export default definePlugin({
 *   id: "counter",
 *   title: "Counter",
 *   capabilities: ["events"],
 *   start(device) {
 *     let count = 0;
 *     addMenuItems(device, () => [{ label: "Count", value: `${count}`, select: () => count++ }]);
 *   },
 * });
 * ```
 */
export function addMenuItems(
  { id: owner, events }: Pick<Device<"events">, "id" | "events">,
  describe: () => readonly MenuItem[],
): void {
  // Spares a call of `describe` for each entry of another plugin's.
  let labels: string[] = [];
  events.on(menuEvents.query, ({ label, in: list }) => {
    if (label !== undefined && !labels.includes(label)) return;
    const items = describe();
    let lastHome = "";
    labels = [];
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const home = item.in ?? "";
      labels[i] = item.label;
      if (list === undefined || home === list) {
        if (label === undefined || label === item.label) {
          events.emit(menuEvents.entry, { ...item, owner });
        }
      } else if (home !== lastHome && (list === "" || `${home}`.startsWith(`${list}/`))) {
        events.emit(menuEvents.subMenu, lastHome = home);
      }
    }
  });
  events.on(menuEvents.select, (chosen) => {
    if (chosen.owner !== owner) return;
    return describe().find((item) => item.label === chosen.label && item.in === chosen.in)
      ?.select?.();
  });
}
