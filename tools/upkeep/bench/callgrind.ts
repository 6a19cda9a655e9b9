/** Counts the instructions of this computer that a program spends in some of its functions. */

import { join } from "node:path";

export interface Counted {
  /** Counting switches on in one of these functions, and off again in one that it calls. */
  toggles: string[];
  /** Each return from this function ends a count. */
  step: string;
}

/** `run` is given the command to put before the program's, and must see the program end. */
export async function countInstructions(
  { toggles, step }: Counted,
  run: (callgrind: string[]) => void | Promise<void>,
): Promise<number[]> {
  const folder = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    const output = join(folder, "callgrind.out");
    await run([
      ...["valgrind", "--quiet", "--tool=callgrind", "--combine-dumps=yes"],
      ...toggles.map((name) => `--toggle-collect=${name}`),
      `--dump-after=${step}`,
      `--callgrind-out-file=${output}`,
    ]);
    const dumps = (await Deno.readTextFile(output)).matchAll(/^totals: (\d+)/gm);
    // The last is that of the program's end.
    const counts = Array.from(dumps, (match) => Number(match[1])).slice(0, -1);
    if (!counts.some((count) => count > 0)) throw new Error(`Nothing ran in ${toggles[0]}.`);
    return counts;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
