/** What a plugin may import. The type check and the bundler share these rules. */

import { isBuiltin } from "node:module";
import config from "../../../deno.json" with { type: "json" };
import { type Diagnostic, suggest } from "../../base/diagnostic.ts";
import { projectPath } from "../../base/project.ts";

/** The tool's own modules, which always resolve to this copy of it. */
export const OWN_MODULES: Readonly<Record<string, string>> = {
  "leanometer": projectPath(config.exports["."]),
  "leanometer/plugins": projectPath(config.exports["./plugins"]),
};

/** The next step when a module is not found. */
export const FIND_MODULE =
  "Check its path and its extension. A package must be installed, or named as npm:NAME@VERSION.";

/** Says why the device cannot have this module, or gives undefined if it may. */
export function refuseImport(specifier: string): Diagnostic | undefined {
  if (specifier.startsWith("node:") || isBuiltin(specifier)) {
    return {
      cause: `"${specifier}" is a Node module, and the device has none.`,
      next: "Plugins run on JerryScript, without files or a network. Use the SDK in its place.",
    };
  }
  if (/^(jsr|https?|data):/.test(specifier)) {
    return {
      cause: `"${specifier}" cannot be bundled: the build downloads no code but npm packages.`,
      next: "Put the module beside the plugin, or import a package as npm:NAME@VERSION.",
    };
  }
  if (/^leanometer(\/|$)/.test(specifier) && !Object.hasOwn(OWN_MODULES, specifier)) {
    return {
      cause: `A plugin cannot import "${specifier}".`,
      next: suggest(specifier, Object.keys(OWN_MODULES)),
    };
  }
}
