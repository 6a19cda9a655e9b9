/** Reads a variant: which files its plugins come from, their options, and its settings. */

import { Failure } from "../../base/diagnostic.ts";
import { projectPath } from "../../base/project.ts";
import { builtInVariants, findVariant } from "../1_locate/locate.ts";
import { compile } from "../3_compile/compile.ts";
import { inspect } from "../3_compile/inspect.ts";
import { placeOf } from "../place.ts";
import type { Survey } from "../survey.ts";
import { type Fields, isFields, unknownName } from "../../../lib/bundle/shape.ts";

export interface Selection {
  file: string;
  /** Presets, not yet checked. */
  options: Fields;
}

export interface VariantPlan {
  file: string;
  selections: (Selection & { id: unknown })[];
  /** Not yet checked. */
  settings: Fields;
  inputs: readonly string[];
}

/** A variant holds definitions, not paths. Each is sought among the modules' default exports. */
function describingEntry(moduleCount: number): string {
  const names = Array.from({ length: moduleCount }, (_, i) => `m${i}`);
  return `${names.map((name, i) => `import * as ${name} from "file:${i}";`).join("\n")}
    const defaults = [${names}].map((module) => Reflect.get(module, "default"));
    const variant = defaults[${moduleCount - 1}];
    globalThis.__definition = Array.isArray(variant?.plugins) && {
      base: variant.extends,
      without: Array.from(variant.without ?? [], (plugin) => plugin?.id),
      settings: variant.settings,
      entries: Array.from(variant.plugins, (entry) => {
        const plugin = entry?.plugin ?? entry;
        const module = plugin?.kind ? defaults.indexOf(plugin) : -1;
        return { module, id: plugin?.id, options: entry?.options };
      }),
    };`;
}

interface Description {
  base?: unknown;
  without: unknown[];
  settings?: unknown;
  entries: { module: number; id?: unknown; options?: unknown }[];
}

/** Without a name it is the empty variant. */
function readBase(name: unknown, file: string, survey: Survey): Promise<VariantPlan> | VariantPlan {
  if (name === undefined) return { file, selections: [], settings: {}, inputs: [] };
  const known = builtInVariants();
  if (typeof name === "string" && known.includes(name)) {
    return readVariant(findVariant(name, projectPath), survey);
  }
  throw new Failure({ ...placeOf(file, "extends"), ...unknownName("variant", `${name}`, known) });
}

function extend(base: VariantPlan, own: VariantPlan, description: Description): VariantPlan {
  const stranger = description.without.findIndex((id) => !base.selections.some((s) => s.id === id));
  if (stranger >= 0) {
    throw new Failure({
      ...placeOf(own.file, "without"),
      cause: `"${description.without[stranger]}" is not in the variant that this one extends.`,
      next: 'Take it out of "without", or name a variant that has it in "extends".',
    });
  }
  const added = [...own.selections];
  const kept = base.selections.filter(({ id }) => !description.without.includes(id)).map((each) => {
    const at = added.findIndex(({ file }) => file === each.file);
    const options = at < 0 ? {} : added.splice(at, 1)[0].options;
    return { ...each, options: { ...each.options, ...options } };
  });
  // The mode or theme that it would have started with may be among those left out.
  const inherited = Object.entries(base.settings)
    .filter(([, value]) => !description.without.includes(value));
  return {
    file: own.file,
    selections: [...kept, ...added],
    settings: { ...Object.fromEntries(inherited), ...own.settings },
    inputs: [...base.inputs, ...own.inputs],
  };
}

export async function readVariant(file: string, survey: Survey): Promise<VariantPlan> {
  const { inputs } = await compile('import variant from "file:0"; [variant][0];', [file], survey);
  const modules = [...inputs.filter((input) => input !== file), file];
  const script = await compile(describingEntry(modules.length), modules, survey);
  const description = await inspect(script, file) as Description | false;
  if (!description) {
    throw new Failure({
      ...placeOf(file),
      cause: "The default export is not a variant.",
      next: "Write: export default defineVariant({ plugins: [...] }); A plugin goes in --plugin.",
    });
  }

  const selections = description.entries.map(({ module, id, options }, index) => {
    if (module >= 0) {
      return { id, file: modules[module], options: isFields(options) ? options : {} };
    }
    const name = typeof id === "string" ? `"${id}"` : `number ${index + 1}`;
    throw new Failure({
      ...placeOf(file, "plugins", String(id)),
      cause: `Plugin ${name} of the variant is not a plugin that some file exports as its default.`,
      next: "Each plugin becomes a script of its own: define it in its own file, and import it.",
    });
  });
  const settings = isFields(description.settings) ? description.settings : {};
  const base = await readBase(description.base, file, survey);
  return extend(base, { file, selections, settings, inputs }, description);
}
