/** Finds the npm packages that a user names. None of their code or install scripts is run. */

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { cachePath } from "../../base/cache.ts";
import { type Diagnostic, Failure } from "../../base/diagnostic.ts";
import { type Fields, isFields } from "../../../lib/bundle/shape.ts";
import { readConfig } from "../../base/json_file.ts";
import { OWN_MODULES } from "./imports.ts";

const SPECIFIER = /^npm:\/?((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:@([\w.^~*+-]+))?(\/.*)?$/;
const CONFIG_NAMES = ["deno.json", "deno.jsonc"];

/** Where Node's rules find a module: by this `specifier`, from this `folder`. */
export interface PackageImport {
  specifier: string;
  folder: string;
}

/** The folder itself, and each above it. */
export function ancestors(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** The package's folder in the nearest `node_modules` that has it. */
function installedPackage(name: string, folder: string): string | undefined {
  return ancestors(folder).map((each) => join(each, "node_modules", name)).find(existsSync);
}

/** Gives Deno's complaint, if it has one. The folder appears whole or not at all. */
function install(name: string, version: string, folder: string): string | undefined {
  const draft = `${folder}.${crypto.randomUUID()}`;
  try {
    Deno.mkdirSync(draft, { recursive: true });
    const manifest = { dependencies: { [name]: version } };
    Deno.writeTextFileSync(join(draft, "package.json"), JSON.stringify(manifest));
    // It keeps Deno from taking settings from the folders above.
    Deno.writeTextFileSync(join(draft, "deno.json"), "{}");
    const options = { args: ["install", "--quiet"], cwd: draft };
    const { success, stderr } = new Deno.Command(Deno.execPath(), options).outputSync();
    if (!success) return stripVTControlCharacters(new TextDecoder().decode(stderr)).split("\n")[0];
    Deno.renameSync(draft, folder);
  } catch (error) {
    // The type check, or another build, may have been quicker.
    if (!existsSync(folder)) return (error as Error).message;
  } finally {
    if (existsSync(draft)) Deno.removeSync(draft, { recursive: true });
  }
}

/** By folder. `dev` repeats a failed build, and must not ask the registry each time. */
const complaints = new Map<string, string | undefined>();

/** Has Deno install it into the cache, from the user's registry. Gives the folder to look from. */
function fetchPackage(name: string, version: string): string {
  const folder = cachePath("package", [name, version]);
  if (!existsSync(folder) && !complaints.has(folder)) {
    complaints.set(folder, install(name, version, folder));
  }
  if (existsSync(folder)) return folder;
  throw new Failure({
    cause: `Cannot fetch ${name}@${version}: ${complaints.get(folder)?.replace(/^error: /, "")}`,
    next: "Check its name, its version and the network, and run the command again.",
  });
}

/**
 * Reads `npm:NAME[@VERSION][/PATH]`. Without a version it is the copy in `node_modules`, as a build
 * should not change with the day on which it was first run.
 */
function findPackage(npmSpecifier: string, folder: string): PackageImport {
  const [, name, version, path = ""] = SPECIFIER.exec(npmSpecifier) ?? [];
  if (name === undefined) {
    const next = "Write it as npm:NAME@VERSION.";
    throw new Failure({ cause: `"${npmSpecifier}" does not name a package.`, next });
  }
  const specifier = name + path;
  if (version !== undefined) return { specifier, folder: fetchPackage(name, version) };
  if (installedPackage(name, folder) !== undefined) return { specifier, folder };
  throw new Failure({
    cause: `The package "${name}" is in no node_modules here.`,
    next: `Install it there, or have it fetched by giving its version: npm:${name}@1.2.3`,
  });
}

/** The nearest `deno.json` or `deno.jsonc`, where `deno add` lists packages. */
export function configNear(folder: string): string | undefined {
  const candidates = (each: string): string[] => CONFIG_NAMES.map((name) => join(each, name));
  return ancestors(folder).flatMap(candidates).find(existsSync);
}

function importsNear(folder: string): Fields {
  const file = configNear(folder);
  const imports = file === undefined ? undefined : readConfig(file).imports;
  return isFields(imports) ? imports : {};
}

function asNpmSpecifier(specifier: string, folder: string): string | undefined {
  if (Object.hasOwn(OWN_MODULES, specifier)) return undefined;
  if (specifier.startsWith("npm:")) return specifier;
  if (/^[./]/.test(specifier) || /[\\/]node_modules[\\/]/.test(folder)) return undefined;
  const imports = importsNear(folder);
  const isMatch = (alias: string): boolean =>
    specifier === alias || specifier.startsWith(alias.endsWith("/") ? alias : `${alias}/`);
  // As in any import map, the longest wins.
  const [alias] = Object.keys(imports).filter(isMatch).sort((a, b) => b.length - a.length);
  const target = String(imports[alias]);
  return target.startsWith("npm:") ? target + specifier.slice(alias.length) : undefined;
}

function orDiagnostic<T>(find: () => T): T | Diagnostic {
  try {
    return find();
  } catch (error) {
    if (error instanceof Failure) return error.diagnostics[0];
    throw error;
  }
}

/** Where an import in `folder` leads. One that is not written the Deno way stays as it is. */
export function redirectImport(specifier: string, folder: string): PackageImport | Diagnostic {
  const npmSpecifier = asNpmSpecifier(specifier, folder);
  if (npmSpecifier === undefined) return { specifier, folder };
  return orDiagnostic(() => findPackage(npmSpecifier, folder));
}

/** The path that an `npm:` specifier stands for, whether or not anything is there. */
export function packagePath(npmSpecifier: string, from: string): string {
  const { specifier, folder } = findPackage(npmSpecifier, from);
  return installedPackage(specifier, folder) ?? join(folder, "node_modules", specifier);
}

/** Takes a path from `folder`, or an `npm:` specifier. */
export function locateFile(path: string, folder: string): string | Diagnostic {
  if (!path.startsWith("npm:")) return resolve(folder, path);
  return orDiagnostic(() => packagePath(path, folder));
}
