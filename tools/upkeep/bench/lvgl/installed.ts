/** The user's own LVGL, for this computer and for the chip. docs/performance.md has its options. */

import { findLibrary, type Library } from "../../../toolchain/library.ts";

const LVGL = {
  title: "LVGL 9.5",
  name: "liblvgl",
  header: "lvgl.h",
  includeFolder: "include/lvgl",
};

export function findHostLvgl(): Library | undefined {
  return findLibrary({ ...LVGL, prefixVariable: "LVGL_PREFIX", pkgConfigName: "lvgl" });
}

export function findChipLvgl(): Library | undefined {
  return findLibrary({ ...LVGL, prefixVariable: "LVGL_ESP32S3_PREFIX" });
}
