// What the plant makes of the milk that it receives.
import type { Instance } from "./instance";
import { plantBlends } from "./rules";

/** The prices, the quotas and the rule of blending. */
export type SalesTerms = Pick<Instance, "grades" | "rules">;

/** Litres by which a capacity or a quota may be missed, so that sums of decimals are not held against a plan. */
export const TOLERANCE = 1e-6;

/** Litres over a limit, or 0 when within the tolerance. */
export function excess(value: number, limit: number): number {
  return value > limit + TOLERANCE ? value - limit : 0;
}

/** The plant's best use of its milk, constraints (14) and (15). It writes `sold`, by rank, and returns the revenue. */
export function sell(
  { grades, rules }: SalesTerms,
  delivered: ArrayLike<number>,
  sold: number[] | Float64Array,
): number {
  const blends = plantBlends(rules);
  // From the worst grade up, `sold` first holds what the grades below ask to borrow from each grade.
  let asked = 0;
  for (let rank = grades.length - 1; rank >= 0; rank--) {
    sold[rank] = asked;
    if (blends) asked = Math.max(0, asked + grades[rank].quota - delivered[rank]);
  }
  // From the best grade down, each lends what it can, and sells the rest as itself.
  let revenue = 0;
  let lent = 0;
  for (let rank = 0; rank < grades.length; rank++) {
    const available = delivered[rank] + lent;
    lent = Math.min(sold[rank], available);
    sold[rank] = available - lent;
    revenue += sold[rank] * grades[rank].price;
  }
  return revenue;
}

/** Litres under quota in all, after `sell`. It writes those of each grade into `shortfalls`, if given. */
export function shortfallOf({ grades }: SalesTerms, sold: ArrayLike<number>, shortfalls?: number[]): number {
  let total = 0;
  for (let rank = 0; rank < grades.length; rank++) {
    const shortfall = excess(grades[rank].quota, sold[rank]);
    if (shortfalls) shortfalls[rank] = shortfall;
    total += shortfall;
  }
  return total;
}
