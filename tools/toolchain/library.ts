/** Finds a C library that the user has installed. */

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Failure } from "../base/diagnostic.ts";

export interface Library {
  includeFolder: string;
  file: string;
}

export interface WantedLibrary {
  /** With its version, for messages. */
  title: string;
  /** Its file's name, without the extension. */
  name: string;
  header: string;
  /** Where the header lies under a prefix. */
  includeFolder: string;
  /** The environment variable that names a prefix. */
  prefixVariable: string;
  /** Absent for another machine's library, of which pkg-config knows nothing. */
  pkgConfigName?: string;
}

const EXTENSIONS = [".a", ".so", ".dylib"];

function libraryIn(
  { name, header }: WantedLibrary,
  includeFolder: string,
  folders: string[],
): Library | undefined {
  const candidates = folders.flatMap((folder) => EXTENSIONS.map((end) => join(folder, name + end)));
  const file = candidates.find(existsSync);
  const hasHeader = existsSync(join(includeFolder, header));
  return file !== undefined && hasHeader ? { includeFolder, file } : undefined;
}

function pkgConfigVariable(packageName: string, name: string): string | undefined {
  try {
    const args = [`--variable=${name}`, packageName];
    const { success, stdout } = new Deno.Command("pkg-config", { args }).outputSync();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

function askPkgConfig(wanted: WantedLibrary): Library | undefined {
  if (wanted.pkgConfigName === undefined) return undefined;
  const headers = pkgConfigVariable(wanted.pkgConfigName, "includedir");
  const folder = pkgConfigVariable(wanted.pkgConfigName, "libdir");
  return headers && folder ? libraryIn(wanted, headers, [folder]) : undefined;
}

/** Looks under its prefix, or else asks pkg-config. Undefined if it is not installed. */
export function findLibrary(wanted: WantedLibrary): Library | undefined {
  const { title, name, header, includeFolder, prefixVariable } = wanted;
  const setting = Deno.env.get(prefixVariable);
  if (!setting) return askPkgConfig(wanted);
  const prefix = resolve(setting);
  const folders = [join(prefix, "lib"), join(prefix, "lib64")];
  const library = libraryIn(wanted, join(prefix, includeFolder), folders);
  if (library !== undefined) return library;
  throw new Failure({
    file: prefix,
    cause: `${prefixVariable} names a folder without ${includeFolder}/${header} and lib/${name}.`,
    next: `Point it at the prefix that ${title} was installed to, or unset it.`,
  });
}
