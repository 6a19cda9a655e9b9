/**
 * Runs esbuild, unless the same job has run on the same files. esbuild does not tell where it has
 * looked in vain, so an import that it had to search for is resolved again, and must end as before.
 */

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as esbuild from "esbuild";
import { isStrings } from "../../../lib/bundle/shape.ts";
import { readFields } from "../../base/json_file.ts";
import { PROJECT_ROOT } from "../../base/project.ts";
import { OWN_MODULES } from "../1_locate/imports.ts";
import { ancestors } from "../1_locate/packages.ts";
import { Memo } from "../memo.ts";
import { type Facts, Survey } from "../survey.ts";

interface Search {
  specifier: string;
  from: { resolveDir: string; kind: esbuild.ImportKind };
  found: string;
}

export type Result = esbuild.BuildResult<{ write: false; metafile: true }>;

const MAP_COMMENT = /[#@] sourceMappingURL=(?!data:)([^\s*]+)/g;

/** esbuild follows a file's own source map, and on to the sources that it names. */
function noteSourceMaps(path: string, survey: Survey, facts: Facts): void {
  const text = existsSync(path) ? Deno.readTextFileSync(path) : "";
  for (const [, name] of text.matchAll(MAP_COMMENT)) {
    const map = resolve(dirname(path), name);
    survey.note(facts, "file", map);
    const { sources } = readFields(map);
    for (const source of isStrings(sources) ? sources : []) {
      survey.note(facts, "file", resolve(dirname(map), source));
    }
  }
}

function observer(survey: Survey, facts: Facts): esbuild.Plugin {
  return {
    name: "observer",
    setup: (build) =>
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        survey.note(facts, "file", path);
        // `type` and `sideEffects` there change what is made of a file.
        for (const folder of ancestors(dirname(path))) {
          survey.note(facts, "file", join(folder, "package.json"));
        }
        noteSourceMaps(path, survey, facts);
        return undefined;
      }),
  };
}

/** A path that names its file in full needs no search: that file comes before any other. */
function searchesIn({ inputs }: esbuild.Metafile): Search[] {
  return Object.entries(inputs).flatMap(([importer, { imports }]) => {
    const resolveDir = dirname(resolve(PROJECT_ROOT, importer));
    return imports.flatMap(({ path, kind, original: specifier = path, external }) => {
      const found = resolve(PROJECT_ROOT, path);
      const isPlain = /^file:\d+$/.test(specifier) || Object.hasOwn(OWN_MODULES, specifier) ||
        (/^\.\.?\//.test(specifier) && resolve(resolveDir, specifier) === found);
      return isPlain || external ? [] : { specifier, from: { resolveDir, kind }, found };
    });
  });
}

/** As `require(name)` may be: a pattern of files, or in a `try` a file that is not there yet. */
function hasOpenImport({ inputs }: esbuild.Metafile): boolean {
  return Object.values(inputs).flatMap(({ imports }) => imports)
    .some(({ external, kind }) => external && kind !== "import-statement");
}

async function endAsBefore(searches: Search[], options: esbuild.BuildOptions): Promise<boolean> {
  if (searches.length === 0) return true;
  let ends: boolean[] = [];
  const prober: esbuild.Plugin = {
    name: "prober",
    setup: (build) =>
      build.onStart(async () => {
        const probe = async ({ specifier, from, found }: Search): Promise<boolean> =>
          (await build.resolve(specifier, from)).path === found;
        ends = await Promise.all(searches.map(probe));
      }),
  };
  const plugins = [...options.plugins ?? [], prober];
  await esbuild.build({ ...options, stdin: { contents: "" }, plugins, write: false });
  return ends.every(Boolean);
}

const builds = new Memo<{ value: unknown; searches: Search[] }>("script");

/**
 * `job` names all that sets this build apart from others, besides the files that it reads. `finish`
 * makes plain data of the result, or throws.
 */
export async function cachedBuild<T>(
  job: unknown,
  options: esbuild.BuildOptions,
  survey: Survey,
  finish: (result: Result) => T,
): Promise<T> {
  const earlier = builds.recall(job, survey);
  if (earlier && await endAsBefore(earlier.searches, options)) return earlier.value as T;

  const facts: Facts = new Map();
  const plugins = [...options.plugins ?? [], observer(survey, facts)];
  const result = await esbuild.build({ ...options, plugins, write: false, metafile: true });
  const value = finish(result);
  // A file may have been saved meanwhile.
  if (!hasOpenImport(result.metafile) && new Survey().confirms(facts)) {
    builds.keep(job, { value, searches: searchesIn(result.metafile) }, facts);
  }
  return value;
}
