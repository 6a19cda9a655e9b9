/** Runs the programs that the benchmarks measure, or measure with. */

export function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

export async function outputOf(
  [command, ...args]: readonly string[],
  input: Uint8Array,
): Promise<ArrayBuffer> {
  const child = new Deno.Command(command, { args, stdin: "piped", stdout: "piped" }).spawn();
  const [{ success, stdout }] = await Promise.all([
    child.output(),
    ReadableStream.from([input]).pipeTo(child.stdin),
  ]);
  if (!success) throw new Error(`${command} failed.`);
  return stdout.slice().buffer;
}
