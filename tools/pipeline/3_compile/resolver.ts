/** Where an import leads, for esbuild. */

import type * as esbuild from "esbuild";
import { OWN_MODULES, refuseImport } from "../1_locate/imports.ts";
import { redirectImport } from "../1_locate/packages.ts";

const IS_REDIRECTED = Symbol("an import that has been led to its package");

/** An entry imports `files[n]` as `file:n`, so that no path can affect the bytes of the output. */
export function resolver(files: readonly string[]): esbuild.Plugin {
  return {
    name: "leanometer",
    setup(build): void {
      build.onResolve({ filter: /^file:\d+$/ }, ({ path }) => ({ path: files[+path.slice(5)] }));
      build.onResolve({ filter: /^[^./]/ }, ({ path, resolveDir, kind, pluginData }) => {
        if (pluginData === IS_REDIRECTED) return undefined;
        if (Object.hasOwn(OWN_MODULES, path)) return { path: OWN_MODULES[path] };
        const found = refuseImport(path) ?? redirectImport(path, resolveDir);
        if ("cause" in found) return { errors: [{ text: found.cause, detail: found }] };
        if (found.specifier === path && found.folder === resolveDir) return undefined;
        const options = { resolveDir: found.folder, kind, pluginData: IS_REDIRECTED };
        return build.resolve(found.specifier, options);
      });
    },
  };
}
