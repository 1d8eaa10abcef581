import { NO_TRANSFERS, type FullMove } from "../move";
import type { Tour } from "../tour";

export interface Reversal {
  readonly tour: Tour;
  readonly first: number;
  readonly last: number;
}

/** Section 6.3.2: a segment of one route is driven backwards. No milk moves, so nothing bars it. */
export const twoOpt: FullMove<Reversal> = {
  name: "2-opt",

  *neighbours({ tours }, order, _skipBarred, hopeless) {
    for (const index of order(tours.length)) {
      const tour = tours[index];
      for (const first of order(tour.farms.length)) {
        const gaps = order(tour.farms.length - first - 1);
        for (let next = 0; next < gaps.length; next++) {
          const last = first + gaps[next] + 1;
          if (hopeless?.(NO_TRANSFERS, tour.reversalCost(first, last), 1)) continue;
          yield { tour, first, last, transfers: NO_TRANSFERS };
        }
      }
    }
  },

  travel: ({ tour, first, last }) => tour.reversalCost(first, last),

  apply: ({ tour, first, last }) => [
    tour.spliced(first, last - first + 1, ...tour.farms.slice(first, last + 1).reverse()),
  ],

  farms: ({ tour, first, last }) => [tour.farms[first], tour.farms[last]],

  describe: ({ tour, first, last }) =>
    `Reverse the route of truck ${tour.truck.number} from farm ${tour.farms[first].id} to farm ${tour.farms[last].id}`,
};
