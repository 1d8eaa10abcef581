import type { FullMove } from "../move";
import type { Tour } from "../tour";
import { label } from "./label";

export interface Exchange {
  readonly one: Tour;
  readonly at: number;
  readonly other: Tour;
  readonly otherAt: number;
}

function travel({ one, at, other, otherAt }: Exchange): number {
  return one.spliceCost(at, 1, other.farms[otherAt]) + other.spliceCost(otherAt, 1, one.farms[at]);
}

/** Section 6.3.4: two farms of different routes trade places. Capacity and quotas are left to the score. */
export const swap: FullMove<Exchange> = {
  name: "swap",

  *neighbours({ tours, bars }, order, skipBarred, hopeless) {
    for (const index of order(tours.length - 1)) {
      const one = tours[index];
      for (const at of order(one.farms.length)) {
        for (const gap of order(tours.length - index - 1)) {
          const other = tours[index + gap + 1];
          if (skipBarred && bars.lowersGrade(one.farms[at], other)) continue;
          const leaving = { farm: one.farms[at], from: one, to: other };
          const places = order(other.farms.length);
          for (let next = 0; next < places.length; next++) {
            const otherAt = places[next];
            if (skipBarred && bars.lowersGrade(other.farms[otherAt], one)) continue;
            const transfers = [leaving, { farm: other.farms[otherAt], from: other, to: one }];
            if (hopeless?.(transfers, travel({ one, at, other, otherAt }), 1)) continue;
            yield { one, at, other, otherAt, transfers };
          }
        }
      }
    }
  },

  barred: ({ one, at, other, otherAt }, { bars }) =>
    bars.toJoin(one.farms[at], other, other.farms[otherAt]) ?? bars.toJoin(other.farms[otherAt], one, one.farms[at]),

  travel,

  apply: ({ one, at, other, otherAt }) => [
    one.spliced(at, 1, other.farms[otherAt]),
    other.spliced(otherAt, 1, one.farms[at]),
  ],

  describe: ({ one, at, other, otherAt }) =>
    `Swap ${label(one.farms[at])} of truck ${one.truck.number} ` +
    `with ${label(other.farms[otherAt])} of truck ${other.truck.number}`,
};
