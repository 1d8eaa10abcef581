// The plant's side of an evaluation, grade by grade.
import type { Grade } from "../instance";
import { sell, shortfallOf, type SalesTerms } from "../plant";

/** One grade at the plant, in litres. */
export interface GradeBalance {
  readonly grade: Grade;
  readonly delivered: number;
  readonly sold: number;
  /** How much of what was delivered is sold as each grade, by rank. */
  readonly usedAs: readonly number[];
  readonly shortfall: number;
  readonly revenue: number;
}

export function balanceOf(terms: SalesTerms, delivered: readonly number[]): GradeBalance[] {
  const [sold, shortfalls] = [[...delivered], [...delivered]];
  sell(terms, delivered, sold);
  shortfallOf(terms, sold, shortfalls);
  const used = plantUse(delivered, sold);
  return terms.grades.map((grade, rank) => ({
    grade,
    delivered: delivered[rank],
    sold: sold[rank],
    usedAs: used[rank],
    shortfall: shortfalls[rank],
    revenue: sold[rank] * grade.price,
  }));
}

/** The report's v: `used[t][r]` litres delivered as grade t are sold as grade r. Own milk is used first. */
function plantUse(delivered: readonly number[], sold: readonly number[]): number[][] {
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
