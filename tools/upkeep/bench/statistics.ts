export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The least value that `share` of them do not exceed. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const MEASURES = ["mean", "p99", "worst"] as const;
export type Spread = Record<typeof MEASURES[number], number>;

export function spreadOf(values: readonly number[]): Spread {
  return { mean: mean(values), p99: percentile(values, 0.99), worst: percentile(values, 1) };
}
