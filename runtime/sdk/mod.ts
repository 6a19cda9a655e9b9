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
export { configure, defineVariant } from "./variant.ts";

export type { Color, Role } from "./color.ts";
export type { Plugin } from "./define.ts";
export type { Capability, Device, DeviceSettings, Input, OpenScreen, Timer } from "./device.ts";
export type { EventType } from "./event.ts";
export type { Frame, Maxima } from "./frame.ts";
export type { Point, Screen } from "./screen.ts";
export type { Variant } from "./variant.ts";
