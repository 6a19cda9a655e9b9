/** The user's own LVGL, for this computer and for the chip. docs/performance.md has its options. */

import { findInstalled, findProgram } from "../../../firmware/installed.ts";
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

/** The one that compiles the firmware, or else one on the PATH. */
export function findChipCompiler(): string | undefined {
  const idf = findInstalled("esp32s3");
  return findProgram("xtensa-esp32s3-elf-gcc", "env" in idf ? idf.env.PATH : undefined);
}
