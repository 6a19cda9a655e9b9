import { findLibrary, type Library } from "./library.ts";

/** Looks under `JERRYSCRIPT_PREFIX`, or else asks pkg-config. Undefined if it is not installed. */
export function findJerryScript(): Library | undefined {
  return findLibrary({
    title: "JerryScript 3.0.0",
    name: "libjerry-core",
    header: "jerryscript.h",
    includeFolder: "include",
    prefixVariable: "JERRYSCRIPT_PREFIX",
    pkgConfigName: "libjerry-core",
  });
}
