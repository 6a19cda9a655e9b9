/** How long a stress test goes on. By default each is quick, and the same every time. */

import assert from "node:assert/strict";
import { Dice } from "./dice.ts";

/** With STRESS=N, a test does N times its usual work. */
export function rounds(usual) {
  return Math.round(usual * Number(Deno.env.get("STRESS") ?? 1));
}

export const SEED = Number(Deno.env.get("STRESS_SEED") ?? 1);

/** With FUZZ_SECONDS, a fuzzer goes on for so long. Those in C then need Clang as CC. */
export const SECONDS = Number(Deno.env.get("FUZZ_SECONDS") ?? 0);

/**
 * Runs `attempt` again and again, each time with dice of its own. It gives its outcome as a word,
 * and each of `outcomes` must come up, or the inputs have been missing their mark. A failure names
 * the STRESS_SEED with which it comes first.
 */
export async function fuzz(usual, outcomes, attempt) {
  const counts = {};
  const failures = new Map();
  const endMs = performance.now() + 1000 * SECONDS;
  let done = 0;
  for (; SECONDS ? performance.now() < endMs : done < rounds(usual); done++) {
    try {
      const outcome = await attempt(new Dice(SEED + done));
      counts[outcome] = (counts[outcome] ?? 0) + 1;
    } catch (error) {
      // One of each kind, so that a long run goes on to find the others.
      const kind = error.stack?.match(/file:.*/)?.[0];
      if (!failures.has(kind)) failures.set(kind, `STRESS_SEED=${SEED + done}: ${error.stack}`);
    }
  }
  if (SECONDS) console.log(`${done} inputs:`, counts);
  assert.ok(failures.size === 0, [...failures.values()].join("\n\n"));
  const rare = outcomes.filter((outcome) => !(counts[outcome] > done / 50));
  assert.deepEqual(rare, [], `Too seldom among ${JSON.stringify(counts)}`);
}
