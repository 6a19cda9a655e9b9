/** `manifest.json` and the source maps. No path of the user's machine goes into either. */

import { dirname, isAbsolute } from "node:path";
import { hostApiOf } from "../../../lib/bundle/pack.ts";
import { BUNDLE_FORMAT } from "../../../runtime/contract.ts";
import type { Option } from "../../../runtime/sdk/options.ts";
import { sha256 } from "../../base/cache.ts";
import { portablePath, PROJECT_ROOT, projectPath } from "../../base/project.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import type { Plugin, ScriptPlugin } from "../../../lib/bundle/plugin.ts";

export const MANIFEST_NAME = "manifest.json";
const MANIFEST_FORMAT = 1;

function mapPath({ id }: Plugin): string {
  return `maps/${id}.js.map`;
}

/** The tool's own sources come under `leanometer/`, and the others under the plugin's id. */
export function portableSource(source: string, plugin: Plugin): string {
  const inSdk = portablePath(projectPath("runtime"), source);
  const isOwn = source.endsWith(">") || !(inSdk.startsWith("..") || isAbsolute(inSdk));
  if (isOwn) return `leanometer/${portablePath(PROJECT_ROOT, source)}`;
  // The way to a package may lead through the cache, in the user's home.
  const path = portablePath(dirname(plugin.file), source).replace(/^.*\/(?=node_modules\/)/, "");
  return `${plugin.id}/${path}`;
}

function sourceMap(plugin: ScriptPlugin): string {
  const { map } = plugin.script;
  const sources = map.sources.map((source) => portableSource(source, plugin));
  return JSON.stringify({ ...map, sources });
}

/** By path in the output folder. */
export function sourceMaps({ plugins }: Assembly): Record<string, string> {
  const scripts = plugins.filter((plugin) => plugin.kind !== "theme");
  return Object.fromEntries(scripts.map((plugin) => [mapPath(plugin), sourceMap(plugin)]));
}

function defaults(options: Record<string, Option>): object {
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, option.default]),
  );
}

function describe(plugin: Plugin, bytes: number | undefined): object {
  const { id, kind, title } = plugin;
  if (plugin.kind === "theme") return { id, kind, title, bytes, colors: plugin.colors };
  const { heapBytes, capabilities, dependsOn } = plugin;
  const options = defaults(plugin.options);
  const sourceMap = mapPath(plugin);
  return { id, kind, title, bytes, heapBytes, capabilities, dependsOn, options, sourceMap };
}

/** `files` are the other files of the build, so that the next one knows which to replace. */
export function manifest(assembly: Assembly, files: readonly string[]): string {
  const { board, bundle, plugins, settings, sizes, toolVersion, variant } = assembly;
  const content = {
    format: MANIFEST_FORMAT,
    leanometer: toolVersion,
    board: board.id,
    variant,
    bundle: {
      format: BUNDLE_FORMAT,
      hostApi: hostApiOf(plugins),
      bytes: bundle.length,
      sha256: sha256(bundle),
    },
    settings: defaults(settings),
    plugins: plugins.map((plugin) => describe(plugin, sizes.get(plugin.id))),
    files,
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}
