/** C to an executable with the machine's own compiler. */

import { dirname, join } from "node:path";
import { cachedFile } from "../base/cache.ts";
import { Failure } from "../base/diagnostic.ts";
import { withProgress } from "../base/progress.ts";
import { type Program, sourceTree } from "./program.ts";

export interface NativeProgram extends Program {
  /** More arguments for the compiler: include folders, libraries, sanitizers. */
  flags?: readonly string[];
  /** Installed files that it links, so that it is compiled again when one changes. */
  libraries?: readonly string[];
  /** In place of the machine's own, to compile for another processor. */
  compiler?: string;
}

interface Job {
  files: Record<string, string>;
  args: string[];
}

/** Compiles a program with `$CC` or `cc`, or takes it from the cache. Gives its path. */
export function compileNative(program: NativeProgram): Promise<string> {
  const { files, units, flags } = sourceTree(program);
  const job = { files, args: [...flags, ...units, ...program.flags ?? [], "-lm"] };
  const compiler = program.compiler ?? (Deno.env.get("CC") || "cc");
  const changed = program.libraries?.map((path) => Deno.statSync(path).mtime);
  const activity = `Compiling the ${program.name} (once)`;
  const make = (output: string): Promise<void> =>
    withProgress(activity, () => runCompiler(compiler, job, output));
  return cachedFile(program.name.replaceAll(" ", "-"), [job, compiler, changed], make);
}

async function runCompiler(compiler: string, job: Job, output: string): Promise<void> {
  const cwd = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    for (const [path, text] of Object.entries(job.files)) {
      await Deno.mkdir(dirname(join(cwd, path)), { recursive: true });
      await Deno.writeTextFile(join(cwd, path), text);
    }
    const command = new Deno.Command(compiler, { args: [...job.args, "-o", output], cwd });
    const { success, stderr } = await command.output();
    const log = new TextDecoder().decode(stderr);
    if (!success) throw new Failure({ cause: `The C sources do not compile.\n${log}` });
    if (log !== "") console.error(log);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new Failure({
      cause: `No C compiler was found as "${compiler}".`,
      next: "Install GCC or Clang, or name yours in CC.",
    });
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}
