import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { sim } from "../../boards/sim/board.ts";
import { sha256 } from "../../tools/base/cache.ts";
import { Failure } from "../../tools/base/diagnostic.ts";
import { findTypeErrors } from "../../tools/pipeline/2_typecheck/check.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { simulatorVersion } from "../../tools/simulator/launch.ts";
import { folderWith } from "../support/files.ts";

/** An empty cache. Only this test file sees it: the environment is shared with those beside it. */
export function emptyCache() {
  const folder = folderWith({});
  const values = folder.path("values");
  const entries = () =>
    (existsSync(values) && statSync(values).isDirectory() ? readdirSync(values) : [])
      .map((name) => `${name} ${sha256(Deno.readFileSync(join(values, name)))}`);
  return {
    ...folder,
    /** How many results of each stage the last `use` has added or changed. */
    redone: {},
    async use(work) {
      const [get, before] = [Deno.env.get, entries()];
      Deno.env.get = (name) => name === "LEANOMETER_CACHE" ? folder.root : get(name);
      try {
        return await work();
      } finally {
        Deno.env.get = get;
        this.redone = {};
        for (const entry of entries().filter((entry) => !before.includes(entry))) {
          const [, stage] = /-(\w+)/.exec(entry);
          this.redone[stage] = (this.redone[stage] ?? 0) + 1;
        }
      }
    },
  };
}

/** All that a build gives: its files by hash and its warnings, or else its errors. */
export async function outcomeOf(cache, sources, { engine = "quickjs", types = false } = {}) {
  const board = sources.board ?? sim;
  // The simulators come from the usual cache.
  for (const each of ["quickjs", engine]) await simulatorVersion(each, board);
  return cache.use(async () => {
    const typeErrors = types ? findTypeErrors([sources.variantFile, ...sources.pluginFiles]) : [];
    try {
      const { files, warnings } = await runPipeline({ ...sources, board }, engine);
      const hashes = Object.entries(files).map(([path, content]) => [path, sha256(content)]);
      return { typeErrors, files: Object.fromEntries(hashes), warnings };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return { typeErrors, error: error.message };
    }
  });
}
