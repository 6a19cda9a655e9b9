import { MEASURES, type Spread, spreadOf } from "./statistics.ts";

/** One measurement beside its budget. */
export interface Figure {
  name: string;
  /** Lower is better. Absent where it could not be measured; `note` then says why. */
  value?: number;
  /** The most that is allowed. Absent for a figure that is only reported. */
  budget?: number;
  unit: string;
  /** Decimal places to print; none by default. */
  decimals?: number;
  /** Baselines, the engine that ran, or why it was skipped. */
  note?: string;
}

/** The mean, the 99th percentile and the worst of the values. The note goes with the first. */
export function spreadFigures(
  { name, note, ...look }: Figure,
  values: readonly number[],
  budgets: Spread,
): Figure[] {
  const spread = spreadOf(values);
  return MEASURES.map((measure, i) => ({
    ...look,
    name: `${name}, ${measure}`,
    value: spread[measure],
    budget: budgets[measure],
    note: i === 0 ? note : undefined,
  }));
}

export function isMissed({ value, budget }: Figure): boolean {
  return value !== undefined && budget !== undefined && !(value <= budget);
}

function verdict(figure: Figure): string {
  if (figure.value === undefined) return "skipped";
  if (figure.budget === undefined) return "";
  return isMissed(figure) ? "MISSED" : "met";
}

export function figureRow(figure: Figure): string[] {
  const amount = (value: number | undefined, minimumFractionDigits = 0): string => {
    const digits = { minimumFractionDigits, maximumFractionDigits: figure.decimals ?? 0 };
    return value === undefined ? "" : `${value.toLocaleString("en-US", digits)} ${figure.unit}`;
  };
  const { name, value, decimals, budget, note = "" } = figure;
  return [name, amount(value, decimals), amount(budget), verdict(figure), note];
}
