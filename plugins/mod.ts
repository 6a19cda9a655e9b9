/**
 * The built-in plugins, for variants to choose from.
 *
 * @module
 */

export { default as bootScreen } from "./boot/mod.ts";
export { default as fullMode } from "./full/mod.ts";
export { default as gForceMode } from "./g-force/mod.ts";
export { default as leanMode } from "./lean/mod.ts";
export { default as pitchMode } from "./pitch/mod.ts";
export { default as customTheme1 } from "./theme-custom-1/mod.ts";
export { default as customTheme2 } from "./theme-custom-2/mod.ts";
export { default as defaultTheme } from "./theme-default/mod.ts";
