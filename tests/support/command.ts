import { projectPath } from "../../tools/base/project.ts";

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

export async function execute(
  program: string,
  options: Deno.CommandOptions = {},
): Promise<Outcome> {
  const { code, stdout, stderr } = await new Deno.Command(program, options).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** That of a user in `cwd` who has no ESP-IDF. The outer `deno task test` has set INIT_CWD. */
export function environmentIn(cwd: string): Record<string, string> {
  return { INIT_CWD: cwd, NO_COLOR: "1", IDF_PATH: "" };
}

/** Runs `deno task NAME ...` as a user would from `cwd`. */
export function task(cwd: string, ...args: string[]): Promise<Outcome> {
  return execute(Deno.execPath(), {
    args: ["task", "--quiet", "--config", projectPath("deno.json"), ...args],
    cwd,
    env: environmentIn(cwd),
  });
}

export function build(cwd: string, ...args: string[]): Promise<Outcome> {
  return task(cwd, "build", "--board", "sim", ...args);
}
