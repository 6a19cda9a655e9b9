/** Runs ESP-IDF's build in a folder of the cache, which all variants share. */

import { existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FlashableBoard } from "../../boards/descriptor.ts";
import { isStrings } from "../../lib/bundle/shape.ts";
import { cachePath, unwritableCache } from "../base/cache.ts";
import { Failure } from "../base/diagnostic.ts";
import { readFields } from "../base/json_file.ts";
import { type Report, withProgress } from "../base/progress.ts";
import { PROJECT_ROOT } from "../base/project.ts";
import type { Segment } from "../../boards/flash_image.ts";
import { DownloadFailure, findProgram, type Installed, prefixVariable } from "./installed.ts";
import { projectTree } from "./project.ts";

export interface Compiled {
  /** The bootloader, the partition table and the application. */
  segments: Segment[];
  elf: Uint8Array;
  linkMap: string;
  sdkconfig: Record<string, unknown>;
}

/** Where ESP-IDF's tools run, and with what. */
interface Workshop {
  folder: string;
  chip: string;
  installed: Installed;
}

const NO_DOWNLOAD = /establish a connection to the component registry|Cannot download component/;
const PROBLEM = /\berror\b(?!\.c)|undefined reference|overflowed|file format|cannot find/i;
const WARNING = /: warning: /;
const MOST_LINES_SHOWN = 20;

/** One that has left the project must go, or the compiler would still find it. */
function removeGone(folder: string, files: Record<string, string>): void {
  const list = join(folder, "project_files.json");
  const { names } = readFields(list);
  for (const name of isStrings(names) ? names : []) {
    if (!Object.hasOwn(files, name)) rmSync(join(folder, name), { force: true });
  }
  Deno.writeTextFileSync(list, JSON.stringify({ names: Object.keys(files) }));
}

/** A file that is up to date keeps its time, so that it is not compiled again. */
function writeChanged(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    if (existsSync(path) && Deno.readTextFileSync(path) === text) continue;
    // ESP-IDF reads the defaults only into a new configuration.
    for (const stale of name === "sdkconfig.defaults" ? ["sdkconfig", "build/build.ninja"] : []) {
      rmSync(join(folder, stale), { force: true });
    }
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text);
  }
}

function failureIn(lines: string[], logFile: string, chip: string): Failure {
  // CMake wraps the component manager's lines.
  if (NO_DOWNLOAD.test(lines.join(" ").replaceAll(/\s+/g, " "))) {
    return new DownloadFailure({
      file: logFile,
      cause: "No firmware was compiled. ESP-IDF could not download its JerryScript component.",
      next: `Build once with a network, or set ${prefixVariable(chip)}: see docs/hardware.md.`,
    });
  }
  const first = lines.findIndex((line) => PROBLEM.test(line));
  const shown = lines.slice(first === -1 ? -MOST_LINES_SHOWN : first).slice(0, MOST_LINES_SHOWN);
  return new Failure({
    file: logFile,
    cause: `The firmware does not compile.\n${shown.join("\n")}\n`,
    next: "That file has the whole log. After changing ESP-IDF's tools, delete its folder.",
  });
}

async function cmake(workshop: Workshop, args: string[], report: Report): Promise<void> {
  const { folder, chip, installed } = workshop;
  const env = {
    ...installed.env,
    // A shell may have these for another project, and ESP-IDF puts them before the project's own.
    IDF_TARGET: chip,
    IDF_TOOLCHAIN: "gcc",
    SDKCONFIG_DEFAULTS: "",
    // JerryScript is its only job, so with the user's own library nothing is downloaded.
    IDF_COMPONENT_MANAGER: installed.jerryScriptPrefix === undefined ? "1" : "0",
    // The version is pinned, and asking for newer ones would need a network in every build.
    IDF_COMPONENT_CHECK_NEW_VERSION: "0",
    NINJA_STATUS: "[%f/%t] ",
  };
  const child = new Deno.Command(findProgram("cmake", installed.env.PATH) ?? "cmake", {
    args,
    cwd: folder,
    env,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const errors = new Response(child.stderr).text();
  let log = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    log += text;
    const step = /^\[(\d+)\/(\d+)\]/m.exec(text);
    if (step !== null) report(Number(step[1]), Number(step[2]));
  }
  log += await errors;
  const logFile = join(folder, "build.log");
  await Deno.writeTextFile(logFile, log);
  const lines = log.trimEnd().split("\n").filter((line) => !line.includes(" -o "));
  if (!(await child.status).success) throw failureIn(lines, logFile, chip);
  // Shown but not fatal, as the user's compiler may be newer than any that we have tried.
  const ownWarnings = lines.filter((line) =>
    line.startsWith(folder) && !line.includes("managed_components") && WARNING.test(line)
  );
  for (const line of ownWarnings) console.error(line.slice(folder.length + 1));
}

function readResults(build: string): Compiled {
  const text = (name: string): string => Deno.readTextFileSync(join(build, name));
  const files: Record<string, string> = JSON.parse(text("flasher_args.json")).flash_files;
  return {
    segments: Object.entries(files).map(([offset, name]) => (
      { offset: Number(offset), data: Deno.readFileSync(join(build, name)) }
    )),
    elf: Deno.readFileSync(join(build, "leanometer.elf")),
    linkMap: text("leanometer.map"),
    sdkconfig: JSON.parse(text("config/sdkconfig.json")),
  };
}

export async function compileFirmware(
  board: FlashableBoard,
  installed: Installed,
): Promise<Compiled> {
  const { idfVersion, python, env, jerryScriptPrefix = "" } = installed;
  const files = await projectTree(board);
  const folder = cachePath(board.id, [
    env.IDF_PATH,
    idfVersion,
    python,
    jerryScriptPrefix,
    PROJECT_ROOT,
  ]);
  const workshop = { folder, chip: board.flash.chip, installed };
  using lock = await Deno.mkdir(folder, { recursive: true })
    .then(() => Deno.open(join(folder, "lock"), { create: true, write: true }))
    .catch(unwritableCache);
  await lock.lock(true);
  removeGone(folder, files);
  writeChanged(folder, files);

  await withProgress(
    `Compiling the firmware with ESP-IDF ${idfVersion}`,
    async (report) => {
      if (!existsSync(join(folder, "build/build.ninja"))) {
        const settings = [
          `-DPYTHON=${python}`,
          `-DJERRYSCRIPT_PREFIX:PATH=${jerryScriptPrefix}`,
          // ESP-IDF's installer has seen to them, and the check may need a network.
          "-DPYTHON_DEPS_CHECKED=1",
        ];
        await cmake(workshop, ["-G", "Ninja", "-S", ".", "-B", "build", ...settings], report);
      }
      await cmake(workshop, ["--build", "build"], report);
    },
  );
  return readResults(join(folder, "build"));
}
