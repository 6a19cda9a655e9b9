import type { Capability } from "./device.ts";
import type { Definition } from "./guest/definition.ts";
import { modeHandlers } from "./guest/mode.ts";
import { pluginHandlers } from "./guest/plugin.ts";
import type { NoOptions, Options } from "./options.ts";
import type { DisplayModeSpec, Identity, LayoutModeSpec, PluginSpec, ThemeSpec } from "./spec.ts";

export type * from "./spec.ts";

declare const optionTypes: unique symbol;

/** A display mode, theme or general plugin: the default export of its file. */
export interface Plugin<Declared extends Options = Options> {
  /** As its definition gives it. */
  readonly id: string;
  /** @internal It holds no value, and carries the options' types to `configure`. */
  readonly [optionTypes]?: Declared;
}

function define(kind: string, spec: Identity, handlers?: Definition["handlers"]): Definition {
  return { id: spec?.id, kind, spec, handlers };
}

/**
 * A home screen. A tap or button 1 goes from one to the next. It has a `layout`, which costs the
 * device no script in a frame, or a `draw`, which can work anything out, or both.
 *
 * ```ts
 * import { defineDisplayMode } from "leanometer";
 *
 * export default defineDisplayMode({
 *   id: "braking",
 *   title: "Braking",
 *   options: { rangeG: { default: 1.2, choices: [0.8, 1.2] } },
 *   layout(screen, frame, { rangeG }) {
 *     screen.gauge(frame.gForward.times(-1), { min: 0, max: rangeG, color: "gForce" });
 *     screen.number(frame.max.brakeG, { decimals: 2, unit: "g" });
 *   },
 * });
 * ```
 */
export function defineDisplayMode<
  Granted extends Capability = never,
  const Declared extends Options = NoOptions,
  Image extends string = never,
  Font extends string = never,
>(
  spec:
    | DisplayModeSpec<Granted, Declared, Image, Font>
    | LayoutModeSpec<Granted, Declared, Image, Font>,
): Plugin<Declared> {
  return define("mode", spec, () => modeHandlers(spec as LayoutModeSpec));
}

/**
 * Anything that is not a display mode or a theme. It runs for as long as the device does.
 *
 * ```ts
 * import { definePlugin } from "leanometer";
 *
 * export default definePlugin({
 *   id: "rest-reminder",
 *   title: "Rest reminder",
 *   capabilities: ["screens"],
 *   start(device) {
 *     device.every(90 * 60_000, () => device.screens.notify("Time for a break"));
 *   },
 * });
 * ```
 */
export function definePlugin<
  Granted extends Capability = never,
  const Declared extends Options = NoOptions,
  Image extends string = never,
  Font extends string = never,
>(spec: PluginSpec<Granted, Declared, Image, Font>): Plugin<Declared> {
  return define("plugin", spec, () => pluginHandlers(spec as PluginSpec));
}

/**
 * A set of colours. It is data, so it costs the device no script and no heap.
 *
 * ```ts
 * import { defineTheme } from "leanometer";
 *
 * export default defineTheme({
 *   id: "ice",
 *   title: "Ice",
 *   colors: { leanRight: "#9fe8ff", leanLeft: "#3d6bff" },
 * });
 * ```
 */
export function defineTheme(spec: ThemeSpec): Plugin<NoOptions> {
  return define("theme", spec);
}
