/** From a plugin's sources to its `.lmp` file. */

import { sim } from "../../boards/sim/board.ts";
import { ABOUT_RULES } from "../../lib/bundle/about.ts";
import type { Plugin } from "../../lib/bundle/plugin.ts";
import { MOST_SHARED_BYTES, type Shared, writeShared } from "../../lib/bundle/shared.ts";
import { kilobytes } from "../../lib/bundle/budget.ts";
import { type Diagnostic, Failure } from "../base/diagnostic.ts";
import { projectPath } from "../base/project.ts";
import { DEFAULT_VARIANT, findVariant } from "../pipeline/1_locate/locate.ts";
import type { Assembly, Sources } from "../pipeline/5_assemble/assemble.ts";
import { portableSource } from "../pipeline/7_write/manifest.ts";
import { placeOf } from "../pipeline/place.ts";
import { picturesOf } from "./pictures.ts";

/** A plugin is built beside all the built-in ones, as most riders will run it. */
export function sourcesFor(file: string, companions: readonly string[] = []): Sources {
  return {
    board: sim,
    variantFile: findVariant(DEFAULT_VARIANT, projectPath),
    pluginFiles: [...companions, file],
    omittedFiles: [file],
  };
}

export function missingFacts({ about, file }: Plugin): Diagnostic[] {
  const missing = Object.keys(ABOUT_RULES).filter((name) => !Object.hasOwn(about, name));
  if (missing.length === 0) return [];
  return [{
    ...placeOf(file, "title"),
    cause: `The plugin does not give its ${missing.join(", ")}.`,
    next: "Riders see these before they install it. Add them beside its title.",
  }];
}

/** No path of the author's machine goes into the file. */
function withPortableMap(plugin: Plugin): Plugin {
  if (plugin.kind === "theme") return plugin;
  const { code, map } = plugin.script;
  const sources = map.sources.map((source) => portableSource(source, plugin));
  return { ...plugin, script: { code, map: { ...map, sources } } };
}

export interface SharedFile extends Shared {
  bytes: Uint8Array;
}

/** `file` is the source of one of the assembly's plugins. */
export async function sharedFileOf(assembly: Assembly, file: string): Promise<SharedFile> {
  const plugin = assembly.plugins.find((each) => each.file === file)!;
  const pictures = await picturesOf(plugin, assembly);
  const bytes = writeShared({ plugin: withPortableMap(plugin), pictures });
  if (bytes.length <= MOST_SHARED_BYTES) return { plugin, pictures, bytes };
  throw new Failure({
    file,
    cause: `It takes ${kilobytes(bytes.length)}, and a .lmp file ${kilobytes(MOST_SHARED_BYTES)}.`,
    next: "Import less code, or shrink its images and fonts.",
  });
}
