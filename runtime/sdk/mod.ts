/**
 * Display modes, themes, plugins and variants for LeanOMeter.
 *
 * ```ts
 * import { defineDisplayMode } from "leanometer";
 *
 * export default defineDisplayMode({
 *   id: "big-lean",
 *   title: "Big lean",
 *   draw(screen, frame) {
 *     screen.gauge(frame.rollDeg, { min: -60, max: 60, color: "leanRight" });
 *     screen.number(frame.leanDeg, { size: 240, unit: "°" });
 *   },
 * });
 * ```
 *
 * @module
 */

export { defineDisplayMode, definePlugin, defineTheme } from "./define.ts";
export { defineEvent } from "./event.ts";
export { fixedStyle } from "./fixed_style.ts";
export { addMenuItems, menuEvents } from "./menu.ts";
export { configure, defineVariant } from "./variant.ts";

export type { Color, Role } from "./color.ts";
export type { Plugin } from "./define.ts";
export type { Capability, Device, Input, OpenScreen, Timer } from "./device.ts";
export type { EventType } from "./event.ts";
export type { Frame, Maxima } from "./frame.ts";
export type { MenuEntry, MenuItem } from "./menu.ts";
export type { Characteristic, Refusal } from "./parts/bluetooth.ts";
export type { CardStatus, MotionLog, TableLog } from "./parts/card.ts";
export type { DeviceSettings, EditableColors, Setting } from "./parts/settings.ts";
export type { NumberStyle, Point, Screen } from "./screen.ts";
export type { Variant } from "./variant.ts";
