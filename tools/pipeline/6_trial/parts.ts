/**
 * Divides a trial into parts, so that an edit to one mode does not repeat the others' laps. A mode
 * without a `start` runs only while it shows, and can do nothing but draw. So it is left out of the
 * other modes' parts, while every other plugin is in each.
 */

import { pack } from "../../../lib/bundle/pack.ts";
import type { Plugin, ScriptPlugin } from "../../../lib/bundle/plugin.ts";
import { projectPath } from "../../base/project.ts";
import { isBuiltIn } from "../1_locate/locate.ts";
import type { Assembly } from "../5_assemble/assemble.ts";

export interface Part {
  /** Those that run, in the bundle's order. */
  plugins: readonly Plugin[];
  /** The ids of the modes that are pictured, and taken round the course. */
  modeIds: string[];
  /** Whether the general plugins' heaps are watched in this one. */
  soaksPlugins: boolean;
}

/** A source map names only the files that gave the script some code. */
const STARTER = projectPath("runtime/sdk/guest/plugin.ts");
/** A lap takes about as long as starting this many scripts, which each part must do again. */
const STARTS_PER_LAP = 4;
const IDLE_SCRIPT = "globalThis.__plugin = {};";

function onlyDraws(plugin: Plugin): plugin is ScriptPlugin {
  return plugin.kind === "mode" && plugin.packed === undefined &&
    plugin.capabilities.length === 0 && !plugin.script.map.sources.includes(STARTER);
}

/** It can list the modes and read their options, so it may act otherwise if some are missing. */
function seesModes(plugin: Plugin): boolean {
  return plugin.kind !== "theme" && plugin.capabilities.includes("settings") &&
    !isBuiltIn(plugin.file);
}

/** It takes the same memory, and other plugins see the same of it. */
function idle(mode: ScriptPlugin): ScriptPlugin {
  return { ...mode, script: { ...mode.script, code: IDLE_SCRIPT } };
}

/** Any text may take a letter from any plugin's fonts, so those stay where their mode does not. */
function inOtherParts(plugin: Plugin): Plugin[] {
  if (!onlyDraws(plugin)) return [plugin];
  if (Object.keys(plugin.fonts).length === 0) return [];
  return [{ ...idle(plugin), images: {} }];
}

function idsOf(plugins: readonly Plugin[]): string[] {
  return plugins.map(({ id }) => id);
}

export function asOnePart({ plugins }: Assembly): Part {
  const modeIds = idsOf(plugins.filter(({ kind }) => kind === "mode"));
  return { plugins, modeIds, soaksPlugins: true };
}

/** The whole bundle, but for the code of the modes that have been tried apart. */
export function withIdleModes({ plugins }: Assembly): Part {
  const changed = plugins.map((plugin) => onlyDraws(plugin) ? idle(plugin) : plugin);
  return { plugins: changed, modeIds: [], soaksPlugins: false };
}

/** It depends on the bundle alone, and never on what the cache holds. The author's modes come first. */
export function divide(assembly: Assembly): Part[] {
  const { plugins } = assembly;
  const modes = plugins.filter(({ kind }) => kind === "mode");
  const apart = modes.filter((mode) => onlyDraws(mode) && !isBuiltIn(mode.file));
  if (apart.length === 0 || plugins.some(seesModes)) return [asOnePart(assembly)];

  const scripts = plugins.flatMap(inOtherParts).filter(({ kind }) => kind !== "theme");
  const size = Math.max(Math.ceil(scripts.length / STARTS_PER_LAP), 1);
  const groups = [
    ...Map.groupBy(apart, (_, index) => Math.floor(index / size)).values(),
    modes.filter((mode) => !apart.includes(mode)),
  ].filter((group) => group.length > 0);
  return groups.map((group) => ({
    plugins: plugins.flatMap((plugin) => group.includes(plugin) ? plugin : inOtherParts(plugin)),
    modeIds: idsOf(group),
    soaksPlugins: group === groups.at(-1),
  }));
}

/** The device's settings, with no choice of a mode that is not there. */
export function settingsOf(
  { plugins, modeIds }: Part,
  { settings }: Assembly,
): Assembly["settings"] {
  const choices = idsOf(plugins.filter(({ kind }) => kind === "mode"));
  const first = modeIds.find((id) => id === settings.mode.default) ?? modeIds[0];
  return { ...settings, mode: { default: first ?? settings.mode.default, choices } };
}

export function assemblyOf(part: Part, assembly: Assembly): Assembly {
  const changes = { plugins: part.plugins, settings: settingsOf(part, assembly) };
  return {
    ...assembly,
    ...changes,
    ...pack({ ...assembly, ...changes, board: assembly.board.id }),
  };
}
