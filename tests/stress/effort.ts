/** How long a stress test goes on. By default each is quick, and the same every time. */

/** With STRESS=N, a test does N times its usual work. */
export function rounds(usual) {
  return Math.round(usual * Number(Deno.env.get("STRESS") ?? 1));
}

export const SEED = Number(Deno.env.get("STRESS_SEED") ?? 1);

/** With FUZZ_SECONDS, a fuzzer goes on for so long. Those in C then need Clang as CC. */
export const SECONDS = Number(Deno.env.get("FUZZ_SECONDS") ?? 0);
