/** The C part of `deno task check`: clang-format, and no warnings. `--fix` formats in place. */

import { format } from "@wasm-fmt/clang-format";
import { isFlashable } from "../../../boards/descriptor.ts";
import { BOARDS } from "../../../boards/mod.ts";
import { canCompile, compileEmulator } from "../../../tests/emulator/rig/compile.ts";
import { Failure } from "../../base/diagnostic.ts";
import { exitCodeOf } from "../../cli/command_line.ts";
import { portableProgram } from "../../firmware/project.ts";
import { projectFiles, projectPath } from "../../base/project.ts";
import { simulatorProgram } from "../../simulator/launch.ts";
import { findJerryScript } from "../../toolchain/jerryscript.ts";
import { compileNative } from "../../toolchain/native.ts";
import { compileWasm } from "../../toolchain/wasm.ts";

const FOLDERS = ["runtime", "boards", "tests", "tools"];
const FILES = FOLDERS.flatMap((folder) => projectFiles(folder, /\.[ch]$/));

function checkFormat(shouldFix: boolean): void {
  const style = Deno.readTextFileSync(projectPath(".clang-format"));
  const unformatted = FILES.filter((path) => {
    const text = Deno.readTextFileSync(projectPath(path));
    const formatted = format(text, path, style);
    if (shouldFix && formatted !== text) Deno.writeTextFileSync(projectPath(path), formatted);
    return !shouldFix && formatted !== text;
  });
  if (unformatted.length === 0) return;
  throw new Failure({
    cause: `These files are not formatted:\n  ${unformatted.join("\n  ")}`,
    next: "Run: deno task fmt",
  });
}

/** Clang sees every file that needs no installed library, and `cc` the native programs. */
async function checkWarnings(): Promise<void> {
  const program = await simulatorProgram("quickjs");
  const sources = [...program.sources, "boards/sim/replay.c"];
  await compileWasm({ ...program, sources });

  for (const board of BOARDS.filter(isFlashable)) {
    await compileWasm(await portableProgram(board, "quickjs"));
  }

  if (canCompile()) await compileEmulator();
  else console.error("Skipped: the emulator was not compiled, as there is no C compiler for it.");

  const library = findJerryScript();
  if (library === undefined) {
    console.error("Skipped: the JerryScript binding was not compiled, as it is not installed.");
    return;
  }
  const flags = ["-Werror", "-isystem", library.includeFolder, library.file];
  await compileNative({ ...await simulatorProgram("jerryscript"), flags });
}

async function checkC(shouldFix: boolean): Promise<void> {
  checkFormat(shouldFix);
  if (!shouldFix) await checkWarnings();
}

Deno.exit(await exitCodeOf(checkC(Deno.args.includes("--fix"))));
