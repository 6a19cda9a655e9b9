/**
 * Display modes, themes, plugins and variants for LeanOMeter.
 *
 * ```ts
 * import { defineDisplayMode } from "leanometer";
 *
 * export default defineDisplayMode({
 *   id: "big-lean",
 *   title: "Big lean",
 *   layout(screen, frame) {
 *     screen.gauge(frame.rollDeg, { min: -60, max: 60, color: "leanRight" });
 *     screen.number(frame.leanDeg, { size: 240, unit: "°" });
 *   },
 * });
 * ```
 *
 * @module
 */

export { CALIBRATION_STATES, CARD_STATES, QUALITIES } from "../contract.ts";
export { defineDisplayMode, definePlugin, defineTheme } from "./define.ts";
export { defineEvent, pluginStopped } from "./event.ts";
export { fixedStyle } from "./fixed_style.ts";
export { addMenuItems, menuEvents } from "./menu.ts";
export { configure, defineVariant } from "./variant.ts";

export type * from "./color.ts";
export type * from "./define.ts";
export type * from "./device.ts";
export type { EventType } from "./event.ts";
export type * from "./frame.ts";
export type * from "./layout.ts";
export type { MenuEntry, MenuItem } from "./menu.ts";
export type * from "./options.ts";
export type * from "./parts/bluetooth.ts";
export type * from "./parts/card.ts";
export type * from "./parts/gnss.ts";
export type * from "./parts/settings.ts";
export type * from "./parts/storage.ts";
export type * from "./parts/system.ts";
export type * from "./screen.ts";
export type { ConfiguredPlugin, Variant } from "./variant.ts";
