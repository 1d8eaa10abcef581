import type { Instance } from "./instance";
import { plantBlends } from "./rules";

/** What a plant sells by: an instance, or one of its several plants. */
export type SalesTerms = Pick<Instance, "grades" | "rules">;

/** Litres by which a capacity or a quota may be missed, so that sums of decimals are not held against a plan. */
export const TOLERANCE = 1e-6;

/** Litres over a limit, or 0 when within the tolerance. */
export function excess(value: number, limit: number): number {
  return value > limit + TOLERANCE ? value - limit : 0;
}

/**
 * The plant's best use of its milk, constraints (14) and (15): writes the litres sold as each grade into `sold`
 * and returns the revenue. It allocates nothing, because solvers call it for every neighbour.
 */
export function sell(terms: SalesTerms, delivered: ArrayLike<number>, sold: number[] | Float64Array): number {
  const { grades } = terms;
  const blends = plantBlends(terms.rules);
  // From the worst grade up, `sold` first holds what the grades below ask to borrow from each grade.
  let asked = 0;
  for (let rank = grades.length - 1; rank >= 0; rank--) {
    sold[rank] = asked;
    if (blends) asked = Math.max(0, asked + grades[rank].quota - delivered[rank]);
  }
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

/** Litres under quota in all, given what `sell` has sold. */
export function shortfallOf({ grades }: SalesTerms, sold: ArrayLike<number>): number {
  let shortfall = 0;
  for (let rank = 0; rank < grades.length; rank++) shortfall += excess(grades[rank].quota, sold[rank]);
  return shortfall;
}

/** The report's v: `used[t][r]` litres delivered as grade t are sold as grade r. Own milk is used first. */
export function plantUse(delivered: readonly number[], sold: readonly number[]): number[][] {
  const used = delivered.map((litres, from) => sold.map((sale, to) => (from === to ? Math.min(litres, sale) : 0)));
  const spare = delivered.map((litres, rank) => litres - used[rank][rank]);
  for (let to = 1; to < sold.length; to++) {
    let missing = sold[to] - used[to][to];
    for (let from = to - 1; from >= 0 && missing > 0; from--) {
      used[from][to] = Math.min(missing, spare[from]);
      spare[from] -= used[from][to];
      missing -= used[from][to];
    }
  }
  return used;
}
