/** Our screens for LVGL as a C program, and what it takes in. */

import { sim } from "../../../../boards/sim/board.ts";
import type { Reading } from "../../../../boards/sim/machine.ts";
import { DEFAULT_COLORS } from "../../../../runtime/contract.ts";
import { projectFiles } from "../../../base/project.ts";
import { constantCase, generatedFile } from "../../../toolchain/generate/c_text.ts";
import type { Library } from "../../../toolchain/library.ts";
import type { NativeProgram } from "../../../toolchain/native.ts";
import { capHeightPercent, fontsSource } from "./fonts.ts";

export const FOLDER = "tools/upkeep/bench/lvgl";

/** The display modes that exist in both, by id. */
export const SCREENS = ["lean", "full"] as const;
export type Screen = typeof SCREENS[number];

/** The screens as they are, and with the savings of screens/trims.c as well. */
export const TUNINGS = ["tuned", "trimmed"] as const;
export type Tuning = typeof TUNINGS[number];

/** One way to run LVGL. */
export interface Peer {
  lvgl: Library;
  screen: Screen;
  tuning: Tuning;
}

/** For each frame. */
export interface Costs {
  instructions: number[];
  sentPixels: number[];
}

function lookHeader(): string {
  const colors = Object.entries(DEFAULT_COLORS)
    .map(([role, color]) => `#define COLOR_${constantCase(role)} ${color.replace("#", "0x")}`);
  return generatedFile("the board, the typeface and the default theme", [
    "#pragma once",
    `#define DIAMETER ${sim.screen.diameterPx}`,
    `#define CAP_HEIGHT_PERCENT ${capHeightPercent()}`,
    colors.join("\n"),
  ]);
}

export async function screensProgram(
  target: "host" | "chip",
  { includeFolder, file }: Library,
): Promise<NativeProgram> {
  return {
    name: `LVGL screens for the ${target}`,
    sources: [...projectFiles(`${FOLDER}/screens`, /\.[ch]$/), `${FOLDER}/targets/${target}.c`],
    generated: { "look.h": lookHeader(), "fonts.c": await fontsSource() },
    flags: ["-Werror", "-isystem", includeFolder, file],
    libraries: [file],
  };
}

/** As an array of `rider_values`. */
export function packFrames(frames: readonly Reading[]): Uint8Array {
  const values = frames.flatMap(({ rollDeg, pitchDeg, max }) => [
    ...[rollDeg, pitchDeg],
    ...[max.leanLeftDeg, max.leanRightDeg, max.wheelieDeg, max.stoppieDeg],
  ]);
  return new Uint8Array(Float32Array.from(values).buffer);
}
