/**
 * What ESP-IDF's export script would set up, for the few tools that a build needs. The script
 * itself takes seconds, differs from shell to shell, and fails without debuggers that we never run.
 */

import { existsSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { childrenOf, type IdfPlace, installerFolder, IS_WINDOWS } from "./idf_places.ts";

/** An entry of ESP-IDF's `tools/tools.json`. */
interface Tool {
  name: string;
  versions: { name: string }[];
  export_paths: string[][];
  platform_overrides?: { export_paths?: string[][] }[];
}

const BUILD_TOOLS = ["xtensa-esp-elf", "cmake", "ninja"];
const PYTHON_IN_ENVIRONMENT = IS_WINDOWS ? "Scripts/python.exe" : "bin/python";

function isFile(path: string): boolean {
  return existsSync(path) && Deno.statSync(path).isFile;
}

export function findProgram(name: string, path = Deno.env.get("PATH") ?? ""): string | undefined {
  const folders = path.split(delimiter).filter((folder) => folder !== "");
  return folders.map((folder) => join(folder, IS_WINDOWS ? `${name}.exe` : name)).find(isFile);
}

/** The interpreter of the place's Python environment. An exported one comes first. */
export function findPython(place: IdfPlace, series: string): string | undefined {
  const exported = Deno.env.get("IDF_PYTHON_ENV_PATH");
  const installed = childrenOf(join(installerFolder(), "python_env"))
    .filter((folder) => basename(folder).startsWith(`idf${series}_`));
  return [
    ...exported ? [resolve(exported, PYTHON_IN_ENVIRONMENT)] : [],
    ...place.python === undefined ? [] : [place.python],
    ...installed.map((folder) => join(folder, PYTHON_IN_ENVIRONMENT)),
  ].find(existsSync);
}

/** The folders that the installer has made for a tool, in a version that this ESP-IDF names. */
function foldersOf(place: IdfPlace, toolName: string): string[] {
  const file = join(place.path, "tools/tools.json");
  const tools: Tool[] = existsSync(file) ? JSON.parse(Deno.readTextFileSync(file)).tools : [];
  const tool = tools.find(({ name }) => name === toolName);
  if (tool === undefined) return [];
  const layouts = [tool, ...tool.platform_overrides ?? []].flatMap((one) => one.export_paths ?? []);
  return tool.versions
    .flatMap(({ name }) => layouts.map((path) => join(place.toolsFolder, toolName, name, ...path)))
    .filter(existsSync);
}

/** The variables under which ESP-IDF's build runs. */
export function idfEnvironment(place: IdfPlace, python: string): Record<string, string> {
  const tools = BUILD_TOOLS.flatMap((name) => foldersOf(place, name));
  const romFolder = Deno.env.get("ESP_ROM_ELF_DIR") || foldersOf(place, "esp-rom-elfs")[0];
  return {
    IDF_PATH: place.path,
    IDF_PYTHON_ENV_PATH: dirname(dirname(python)),
    PATH: [...tools, dirname(python), Deno.env.get("PATH") ?? ""].join(delimiter),
    // ESP-IDF appends a file's name to it, with nothing between.
    ...romFolder === undefined ? {} : { ESP_ROM_ELF_DIR: join(romFolder, "/") },
  };
}
