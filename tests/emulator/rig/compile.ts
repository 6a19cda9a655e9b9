/** Compiles tests/emulator/chip to a shared library. */

import { cachedFile } from "../../../tools/base/cache.ts";
import { Failure } from "../../../tools/base/diagnostic.ts";
import { withProgress } from "../../../tools/base/progress.ts";
import { projectFiles, projectPath } from "../../../tools/base/project.ts";
import { C_COMPILER, UNIX } from "../../support/needs.ts";
import { noticesHeader } from "./notices.ts";

const FOLDER = "tests/emulator/chip";
const COMPILER = Deno.env.get("CC") || "cc";
const FLAGS = [
  ["-std=gnu11", "-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-fno-strict-aliasing"],
  ["-ffp-contract=off", "-fno-math-errno", "-fno-stack-protector"],
  ["-Wall", "-Wextra", "-Werror"],
].flat();

export function canCompile(): boolean {
  return UNIX.isMet && C_COMPILER.isMet;
}

async function compile(units: string[], output: string): Promise<void> {
  const scratch = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    await Deno.mkdir(`${scratch}/generated`);
    await Deno.writeTextFile(`${scratch}/generated/notices.h`, noticesHeader());
    const args = [...FLAGS, "-I", FOLDER, "-I", scratch, ...units, "-lm", "-o", output];
    const { success, stderr } = await new Deno.Command(COMPILER, { args, cwd: projectPath() })
      .output();
    const log = new TextDecoder().decode(stderr);
    if (!success) throw new Failure({ cause: `The emulator does not compile.\n${log}` });
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** Gives the library's path. Any warning fails it. */
export function compileEmulator(): Promise<string> {
  const paths = projectFiles(FOLDER, /\.[ch]$/);
  const texts = paths.map((path) => Deno.readTextFileSync(projectPath(path)));
  const units = paths.filter((path) => path.endsWith(".c"));
  return cachedFile(
    "emulator.so",
    [COMPILER, FLAGS, noticesHeader(), paths, texts],
    (output) => withProgress("Compiling the emulator (once)", () => compile(units, output)),
  );
}
