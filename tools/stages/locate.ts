/** From the names and paths that a user gives to boards and files. */

import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Board } from "../../boards/descriptor.ts";
import { BOARDS } from "../../boards/mod.ts";
import { displayPath, Failure, suggest, UsageError } from "../diagnostic.ts";
import { projectFiles, projectPath } from "../project.ts";

export const DEFAULT_VARIANT = "full";
const SOURCE_FILE = /\.(m?ts|m?js)$/;

export function findBoard(id: string): Board {
  const board = BOARDS.find((candidate) => candidate.id === id);
  if (board !== undefined) return board;
  const next = suggest(id, BOARDS.map((known) => known.id));
  throw new UsageError({ cause: `Unknown board "${id}".`, next });
}

export function variantName(file: string): string {
  return basename(file, extname(file));
}

export function builtInVariants(): string[] {
  return projectFiles("plugins/variants", SOURCE_FILE).map(variantName);
}

function missingFile(kind: string, path: string): Failure {
  const folder = dirname(path);
  const isListable = existsSync(folder) && Deno.statSync(folder).isDirectory;
  const entries = isListable ? [...Deno.readDirSync(folder)] : [];
  const names = entries.map(({ name }) => name).filter((name) => SOURCE_FILE.test(name)).sort();
  return new Failure({
    file: path,
    cause: `The ${kind} ${displayPath(path)} does not exist.`,
    next: names.length > 0 && names.length < 20
      ? suggest(basename(path), names)
      : "Check the path.",
  });
}

function sourceFile(kind: string, path: string): string {
  if (!existsSync(path)) throw missingFile(kind, path);
  if (SOURCE_FILE.test(path) && Deno.statSync(path).isFile) return Deno.realPathSync(path);
  throw new Failure({
    file: path,
    cause: `The ${kind} is not a TypeScript file.`,
    next: "Give the path of a .ts file.",
  });
}

/** `toAbsolute` says where a relative path starts. */
export function findVariant(nameOrPath: string, toAbsolute: (path: string) => string): string {
  const names = builtInVariants();
  if (names.includes(nameOrPath)) return projectPath("plugins/variants", `${nameOrPath}.ts`);
  if (/[./\\]/.test(nameOrPath)) return sourceFile("variant", toAbsolute(nameOrPath));
  throw new UsageError({
    cause: `Unknown variant "${nameOrPath}".`,
    next: `${suggest(nameOrPath, names)} Or give the path of your own variant's file.`,
  });
}

/** A plugin is a file, or a folder with a `mod.ts`. */
export function findPlugin(path: string): string {
  if (!existsSync(path) || !Deno.statSync(path).isDirectory) return sourceFile("plugin", path);
  if (existsSync(join(path, "mod.ts"))) return sourceFile("plugin", join(path, "mod.ts"));
  throw new Failure({
    file: path,
    cause: "The plugin's folder has no mod.ts.",
    next: "Add one that exports the plugin, or give the path of the plugin's file.",
  });
}
