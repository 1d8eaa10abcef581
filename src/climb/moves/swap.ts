// Section 6.3.4, the report's interchangeNodeBetweenRoutes: two farms of different routes trade places.
// Capacity and quotas are left to the score.
import type { Tour } from "../../model/tour";
import { canAddFarm, canNeverAdd } from "../conditions";
import type { FullMove } from "../move";
import { worseGrade } from "../wording/bars";
import { label } from "../wording/labels";

export interface Exchange {
  readonly one: Tour;
  readonly at: number;
  readonly other: Tour;
  readonly otherAt: number;
}

export const swap: FullMove<Exchange> = {
  name: "swap",

  *neighbours({ tours }, order) {
    // 3-4: for each route, in random order
    for (const index of order(tours.length - 1)) {
      const one = tours[index];
      // 6-7: for each of its farms, in random order
      for (const at of order(one.farms.length)) {
        const going = one.farms[at];
        // 9: for each later route, in random order
        for (const gap of order(tours.length - index - 1)) {
          const other = tours[index + gap + 1];
          // 14-15: for each of its farms, in random order
          for (const otherAt of order(other.farms.length, canNeverAdd(other, going))) {
            const transfers = [
              { farm: going, from: one, to: other },
              { farm: other.farms[otherAt], from: other, to: one },
            ];
            yield { one, at, other, otherAt, transfers };
          }
        }
      }
    }
  },

  barred({ one, at, other, otherAt }) {
    const [going, coming] = [one.farms[at], other.farms[otherAt]];
    // 10: skip it if the first farm's milk does not suit the second route
    if (!canAddFarm(other, going, coming)) return worseGrade(other, going, coming);
    // 16: or the second farm's milk the first route
    if (!canAddFarm(one, coming, going)) return worseGrade(one, coming, going);
  },

  // 20-21: put each farm in the other's place
  apply: ({ one, at, other, otherAt }) => [
    one.spliced(at, 1, other.farms[otherAt]),
    other.spliced(otherAt, 1, one.farms[at]),
  ],

  describe: ({ one, at, other, otherAt }) =>
    `Swap ${label(one.farms[at])} of truck ${one.truck.number} ` +
    `with ${label(other.farms[otherAt])} of truck ${other.truck.number}`,
};
