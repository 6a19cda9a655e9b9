/** All that a run on the simulated board depends on, as a key for the cache. No path is part of it. */

import { idsWithFixedStyles } from "../../../boards/sim/cost.ts";
import { packPlugin } from "../../../lib/bundle/pack.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { sha256 } from "../../base/cache.ts";
import { type Engine, simulatorVersion } from "../../simulator/launch.ts";
import { isBuiltIn } from "../1_locate/locate.ts";
import type { Assembly } from "../5_assemble/assemble.ts";

const digests = new WeakMap<Plugin, string>();

/** Images are hashed as they are, as packing them is slow. */
function digestOf(plugin: Plugin): string {
  const images = Object.entries(plugin.kind === "theme" ? {} : plugin.images)
    .map(([name, { width, pixels }]) => [name, width, sha256(pixels)]);
  const records = packPlugin(plugin.kind === "theme" ? plugin : { ...plugin, images: {} }, 0);
  const traits = [isBuiltIn(plugin.file), idsWithFixedStyles([plugin])];
  return sha256(JSON.stringify([sha256(records), images, traits]));
}

/** QuickJS runs beside either engine. */
export async function runInputs(
  engine: Engine,
  { board, variant, toolVersion }: Assembly,
  plugins: readonly Plugin[],
): Promise<unknown[]> {
  return [
    [await simulatorVersion(engine, board), await simulatorVersion("quickjs", board)],
    [board, variant, toolVersion],
    plugins.map((plugin) => digests.getOrInsertComputed(plugin, digestOf)),
  ];
}
