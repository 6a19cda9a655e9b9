/** How long a stress test goes on. By default each is quick, and the same every time. */

/** With STRESS=N, a test does N times its usual work. */
export function rounds(usual) {
  return Math.round(usual * Number(Deno.env.get("STRESS") ?? 1));
}

export const SEED = Number(Deno.env.get("STRESS_SEED") ?? 1);
