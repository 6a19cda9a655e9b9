import type { NumberStyle } from "./screen.ts";

/**
 * Makes a style for `screen.text` or `screen.number` that never changes. Drawing with it costs the
 * device about half as much. Call this once, at the top of the file.
 *
 * ```ts
 * import { defineDisplayMode, fixedStyle } from "leanometer";
 *
 * const HUGE = fixedStyle({ size: 240, unit: "°" });
 *
 * export default defineDisplayMode({
 *   id: "huge",
 *   title: "Huge",
 *   draw: (screen, frame) => screen.number(frame.leanDeg, HUGE),
 * });
 * ```
 */
export function fixedStyle(style: NumberStyle): Readonly<NumberStyle>;
/** The same, with one of the plugin's own fonts. */
export function fixedStyle<Font extends string>(
  style: NumberStyle<Font>,
): Readonly<NumberStyle<Font>>;
export function fixedStyle(style: NumberStyle<string>): Readonly<NumberStyle<string>> {
  // Not enumerable, so that a copy with other fields does not draw with these.
  return Object.freeze(Object.defineProperty({ ...style }, "bound", { value: {} }));
}
