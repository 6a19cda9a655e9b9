import assert from "node:assert/strict";
import { environmentIn, execute } from "../support/command.ts";

type Env = Record<string, string>;

/** Runs a command line, followed by arguments that may hold spaces. Gives all that it printed. */
export function succeed(cwd: string, line: string, ...args: string[]): Promise<string> {
  return succeedWith({}, cwd, line, ...args);
}

/** The same, with these environment variables. */
export async function succeedWith(
  env: Env,
  cwd: string,
  line: string,
  ...args: string[]
): Promise<string> {
  const [program, ...words] = line.split(" ");
  const { code, stdout, stderr } = await execute(program === "deno" ? Deno.execPath() : program, {
    args: [...words, ...args],
    cwd,
    env: { ...environmentIn(cwd), ...env },
  });
  assert.equal(code, 0, `${line} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}
