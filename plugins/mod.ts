/**
 * The built-in plugins, for variants to choose from. Each one's type lists its options.
 *
 * ```ts
 * import { configure, defineVariant } from "leanometer";
 * import { defaultTheme, leanMode, logging, menu } from "leanometer/plugins";
 *
 * export default defineVariant({
 *   plugins: [leanMode, defaultTheme, menu, configure(logging, { enabled: true })],
 * });
 * ```
 *
 * @module
 */

import type { NoOptions, Plugin } from "leanometer";
import _bluetooth from "./bluetooth/mod.ts";
import _bootScreen from "./boot/mod.ts";
import _brightness from "./brightness/mod.ts";
import _calibrate from "./calibrate/mod.ts";
import _deviceInfo from "./device-info/mod.ts";
import _fullMode from "./full/mod.ts";
import _gForceMode from "./g-force/mod.ts";
import _gnss from "./gnss/mod.ts";
import _leanMode from "./lean/mod.ts";
import _lock from "./lock/mod.ts";
import _logging from "./logging/mod.ts";
import _menu from "./menu/mod.ts";
import _pitchMode from "./pitch/mod.ts";
import _power from "./power/mod.ts";
import _preferences from "./preferences/mod.ts";
import _speedMode from "./speed/mod.ts";
import _customTheme1 from "./theme-custom-1/mod.ts";
import _customTheme2 from "./theme-custom-2/mod.ts";
import _defaultTheme from "./theme-default/mod.ts";
import _themePicker from "./theme-picker/mod.ts";
import _trackMode from "./track/mod.ts";

/** @internal An option that is on or off. */
type Switch = { default: boolean };
/** @internal An option with these choices. */
type OneOf<Value> = { default: Value; choices: readonly Value[] };

/** Serves the companion app: live data, settings, logs and installs. */
export const bluetooth: Plugin<{ enabled: Switch }> = _bluetooth;
/** Shows the name and a sweeping gauge as the device starts. */
export const bootScreen: Plugin<NoOptions> = _bootScreen;
/** Adds the brightness to the menu. */
export const brightness: Plugin<NoOptions> = _brightness;
/** Leads the rider through calibration, from the menu. */
export const calibrate: Plugin<NoOptions> = _calibrate;
/** Adds About, Diagnostics, Format Card and Factory Reset to the menu. */
export const deviceInfo: Plugin<NoOptions> = _deviceInfo;
/** The display mode with lean and pitch together. */
export const fullMode: Plugin<
  { leanRangeDeg: OneOf<45 | 60 | 75>; pitchRangeDeg: OneOf<30 | 60 | 90> }
> = _fullMode;
/** The display mode for acceleration and braking. */
export const gForceMode: Plugin<{ rangeG: OneOf<0.75 | 1.25 | 2> }> = _gForceMode;
/** With a satellite receiver: automatic laps, the clock, and position in the logs. */
export const gnss: Plugin<
  { logPosition: Switch; automaticLaps: Switch; line: { default: string } }
> = _gnss;
/** The display mode with the lean angle alone, as large as it fits. */
export const leanMode: Plugin<{ rangeDeg: OneOf<45 | 60 | 75> }> = _leanMode;
/** Lets the rider lock the display mode against rain and stray gloves. */
export const lock: Plugin<{ locked: Switch; wet: Switch }> = _lock;
/** Writes the regular log, and the lap timer's files, to the card. */
export const logging: Plugin<{ enabled: Switch; rate: OneOf<"High" | "Low">; whenMoving: Switch }> =
  _logging;
/** Draws the menu. Its items come from the other plugins. */
export const menu: Plugin<NoOptions> = _menu;
/** The display mode for wheelies and stoppies. */
export const pitchMode: Plugin<{ rangeDeg: OneOf<30 | 60 | 90> }> = _pitchMode;
/** The battery's page and warnings, Power Off, and sleep when the bike is left. */
export const power: Plugin<{ autoSleep: Switch }> = _power;
/** Adds the screen's rotation and the keeping and resetting of maxima to the menu. */
export const preferences: Plugin<NoOptions> = _preferences;
/** The display mode with speed and lean. A unit with no satellite receiver passes over it. */
export const speedMode: Plugin<{ unit: OneOf<"km/h" | "mph"> }> = _speedMode;
/** A theme that the rider can edit. It starts as blue against amber. */
export const customTheme1: Plugin<NoOptions> = _customTheme1;
/** A theme that the rider can edit. It starts as yellow against magenta. */
export const customTheme2: Plugin<NoOptions> = _customTheme2;
/** Green to the right and red to the left. */
export const defaultTheme: Plugin<NoOptions> = _defaultTheme;
/** Adds the choice of theme to the menu. */
export const themePicker: Plugin<NoOptions> = _themePicker;
/** The lap timer. */
export const trackMode: Plugin<{ shortestLapS: OneOf<3 | 10 | 20 | 30 | 45 | 60 | 90> }> =
  _trackMode;
