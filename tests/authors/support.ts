import assert from "node:assert/strict";

function command(cwd: string, line: string, args: string[]): Deno.Command {
  const [program, ...words] = line.split(" ");
  return new Deno.Command(program === "deno" ? Deno.execPath() : program, {
    args: [...words, ...args],
    cwd,
    // The outer `deno task test` has set this to its own folder.
    env: { INIT_CWD: cwd, NO_COLOR: "1" },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  });
}

/** Runs a command line, followed by arguments that may hold spaces. Gives all that it printed. */
export async function succeed(cwd: string, line: string, ...args: string[]): Promise<string> {
  const { success, stdout, stderr } = await command(cwd, line, args).output();
  const output = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  assert.ok(success, `${line} failed:\n${output}`);
  return output;
}
