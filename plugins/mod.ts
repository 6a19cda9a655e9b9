/**
 * The built-in plugins, for variants to choose from.
 *
 * @module
 */

export { default as bluetooth } from "./bluetooth/mod.ts";
export { default as bootScreen } from "./boot/mod.ts";
export { default as brightness } from "./brightness/mod.ts";
export { default as calibrate } from "./calibrate/mod.ts";
export { default as deviceInfo } from "./device-info/mod.ts";
export { default as fullMode } from "./full/mod.ts";
export { default as gForceMode } from "./g-force/mod.ts";
export { default as leanMode } from "./lean/mod.ts";
export { default as lock } from "./lock/mod.ts";
export { default as logging } from "./logging/mod.ts";
export { default as menu } from "./menu/mod.ts";
export { default as pitchMode } from "./pitch/mod.ts";
export { default as power } from "./power/mod.ts";
export { default as preferences } from "./preferences/mod.ts";
export { default as customTheme1 } from "./theme-custom-1/mod.ts";
export { default as customTheme2 } from "./theme-custom-2/mod.ts";
export { default as defaultTheme } from "./theme-default/mod.ts";
export { default as themePicker } from "./theme-picker/mod.ts";
export { default as trackMode } from "./track/mod.ts";
