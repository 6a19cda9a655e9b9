/** From a variant and extra plugins to a bundle, in memory. `build` and `simulate` share this. */

import { dirname } from "node:path";
import type { Board } from "../../../boards/descriptor.ts";
import { failOn, Failure } from "../../base/diagnostic.ts";
import { VERSION } from "../../base/project.ts";
import { makeBundle } from "../../../lib/bundle/mod.ts";
import { type Compiled, compilePlugin } from "../3_compile/compile.ts";
import { readDefinition } from "../4_define/definition.ts";
import { loadShared } from "../4_define/shared_file.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { FUNCTION, inspect } from "../3_compile/inspect.ts";
import { isSharedFile, variantName } from "../1_locate/locate.ts";
import type { Contents, Packed } from "../../../lib/bundle/pack.ts";
import { withPlaces } from "../place.ts";
import { Survey } from "../survey.ts";
import { configNear } from "../1_locate/packages.ts";
import { applyPresets } from "../../../lib/bundle/presets.ts";
import type { Fields } from "../../../lib/bundle/shape.ts";
import { readVariant, type Selection } from "../4_define/variant.ts";

export interface Sources {
  board: Board;
  variantFile: string;
  /** They come after the variant's own. */
  pluginFiles: readonly string[];
  /** Files of the variant's plugins that are to be left out. */
  omittedFiles?: readonly string[];
}

export interface Assembly extends Packed, Omit<Contents, "board"> {
  board: Board;
  /** Every file that went into it. */
  inputs: string[];
}

async function inspected(
  file: string,
  survey: Survey,
): Promise<{ script: Compiled; definition: unknown }> {
  // Only running it tells which capabilities it has, and so how much of the SDK it needs.
  const bare = await compilePlugin(file, [], survey);
  const definition = await inspect(bare, file);
  const spec = (definition as { spec?: Fields } | null)?.spec ?? {};
  // A mode of release 1 may keep data of its own under the name `layout`.
  const has = { start: spec.start, layout: spec.layout === FUNCTION, fonts: spec.fonts };
  const fields = Object.entries(has).flatMap(([field, isThere]) => isThere ? field : []);
  const needed = [fields, spec.start ? spec.capabilities : []].flat();
  const script = needed.length > 0 ? await compilePlugin(file, needed, survey) : bare;
  return { script, definition };
}

async function loadPlugin(
  { file, options }: Selection,
  variantFile: string,
  inputs: string[],
  survey: Survey,
): Promise<Plugin> {
  if (isSharedFile(file)) {
    inputs.push(file);
    return loadShared(file).plugin;
  }
  const { script, definition } = await inspected(file, survey);
  const plugin = await readDefinition(file, script, definition);
  const config = configNear(dirname(file));
  inputs.push(
    ...script.inputs,
    ...config ? [config] : [],
    ...plugin.kind === "theme" ? [] : plugin.assetFiles,
  );
  const kind = `option of ${plugin.id}`;
  const preset = withPlaces(() => applyPresets(plugin.options, options, kind, variantFile));
  return { ...plugin, options: preset };
}

/** Like `Promise.all`, but it reports the mistakes in every plugin, in their order. */
async function allOrFail<T>(promises: Promise<T>[]): Promise<T[]> {
  const results = await Promise.allSettled(promises);
  failOn(results.flatMap((result) => {
    if (result.status === "fulfilled") return [];
    if (result.reason instanceof Failure) return result.reason.diagnostics;
    throw result.reason;
  }));
  return Promise.all(promises);
}

export async function assemble(sources: Sources): Promise<Assembly> {
  const { board, variantFile, pluginFiles, omittedFiles = [] } = sources;
  const survey = new Survey();
  const plan = await readVariant(variantFile, survey);
  const selections = [
    ...plan.selections.filter(({ file }) => !omittedFiles.includes(file)),
    ...pluginFiles.map((file) => ({ file, options: {} })),
  ];
  const inputs = [...plan.inputs];
  const plugins = await allOrFail(
    selections.map((each) => loadPlugin(each, variantFile, inputs, survey)),
  );
  const names = { variant: variantName(variantFile), variantFile, toolVersion: VERSION };
  const made = withPlaces(() => makeBundle({ ...names, board, plugins, presets: plan.settings }));
  return { ...made, board, inputs };
}
