/** Pictures each mode in each theme at a few poses, on the simulated board. */

import type { Machine, PartialReading } from "../../../boards/sim/machine.ts";
import { DEFAULT_COLORS, DEVICE_OWNER } from "../../../runtime/contract.ts";
import type { Role } from "../../../runtime/sdk/mod.ts";
import type { ThemePreview } from "../../../ui/previews/model.ts";
import { renderPreviewPage } from "../../../ui/previews/page.tsx";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { encodePng } from "../../simulator/png.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import { asSeen, checkColors } from "../../../lib/bundle/color_check.ts";
import type { Plugin, Theme } from "../../../lib/bundle/plugin.ts";
import type { Files } from "../7_write/output.ts";
import { placeOf } from "../place.ts";
import { describeReading } from "./course.ts";
import { failOnFaults, type Flaw } from "./rig.ts";

const RECORDS = {
  leanLeftDeg: 46.8,
  leanRightDeg: 44.1,
  wheelieDeg: 24.5,
  stoppieDeg: 12.3,
  accelG: 0.78,
  brakeG: 1.04,
};

const POSES: readonly { id: string; title: string; reading: PartialReading }[] = [
  { id: "rest", title: "At rest", reading: {} },
  {
    id: "right",
    title: "Right, on the throttle",
    reading: { rollDeg: 32, pitchDeg: -14.2, gForward: 0.52, max: RECORDS },
  },
  {
    id: "left",
    title: "Left, on the brakes",
    reading: { rollDeg: -41.5, pitchDeg: 8.6, gForward: -0.87, max: RECORDS },
  },
];

/** Each pose is held for a while, so that a mode with a history has one to show. */
const POSE_MS = 600;

/** Stands for the runtime's own colours in a bundle that has no theme. */
const NO_THEME = { id: "default", title: "Default colours", colors: DEFAULT_COLORS };

type Look = Pick<Theme, "id" | "title" | "colors">;

function pictureName(theme: Look, mode: Plugin, poseId: string): string {
  return `${theme.id}_${mode.id}_${poseId}.png`;
}

function looksOf(plugins: readonly Plugin[]): Look[] {
  const themes = plugins.filter((plugin) => plugin.kind === "theme");
  return themes.length > 0 ? themes : [NO_THEME];
}

/** Fails if a plugin faults on the way. */
export function takePictures(
  machine: Machine,
  plugins: readonly Plugin[],
  modeIds: readonly string[],
): { pictures: Files; flaws: Flaw[] } {
  const pictures: Files = {};
  const flaws: Flaw[] = [];
  for (const pose of POSES) {
    machine.show(pose.reading);
    machine.advance(POSE_MS);
    for (const mode of plugins.filter(({ id }) => modeIds.includes(id))) {
      machine.setting(DEVICE_OWNER, "mode", mode.id);
      machine.redraw({ whole: false });
      for (const theme of looksOf(plugins)) {
        machine.setting(DEVICE_OWNER, "theme", theme.id);
        machine.redraw({ whole: false });
        pictures[pictureName(theme, mode, pose.id)] = encodePng(machine.pixels());
      }
    }
    flaws.push(...failOnFaults(machine, plugins, describeReading(pose.reading)));
  }
  return { pictures, flaws };
}

function describeTheme(theme: Look, modes: Plugin[]): ThemePreview {
  const warnings = checkColors(theme.colors);
  return {
    id: theme.id,
    title: theme.title,
    swatches: Object.entries(theme.colors).map(([role, color]) => ({
      role,
      color,
      asSeen: asSeen(color),
      hasWarning: warnings.some(({ roles }) => roles.includes(role as Role)),
    })),
    warnings: warnings.map(({ text }) => text),
    poses: POSES.map((pose) => ({
      title: pose.title,
      pictures: modes.map((mode) => ({
        mode: mode.title,
        file: pictureName(theme, mode, pose.id),
      })),
    })),
  };
}

export function colorWarnings(theme: Theme): Diagnostic[] {
  return checkColors(theme.colors).map(({ roles, text }) => ({
    ...placeOf(theme.file, "colors", ...roles.toReversed()),
    cause: `In the theme "${theme.id}", ${text}`,
    next: "Colours that differ in lightness, and not only in hue, work for every rider.",
  }));
}

/** The pictures and the page that shows them, by path in the output folder. */
export function previewFiles(assembly: Assembly, pictures: Files, engine: string): Files {
  const { board, plugins, variant } = assembly;
  const modes = plugins.filter(({ kind }) => kind === "mode");
  const looks = looksOf(plugins);
  const names = POSES.flatMap((pose) =>
    modes.flatMap((mode) => looks.map((theme) => pictureName(theme, mode, pose.id)))
  );
  const themes = looks.map((theme) => describeTheme(theme, modes));
  return {
    ...Object.fromEntries(names.map((name) => [`previews/${name}`, pictures[name]])),
    "previews/index.html": renderPreviewPage({ board: board.title, variant, engine, themes }),
  };
}
