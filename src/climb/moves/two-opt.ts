// Section 6.3.2, the report's intraRoute2Opt: a stretch of one route is driven backwards. No milk moves, so nothing bars it.
import type { Tour } from "../../model/tour";
import { NO_TRANSFERS, type FullMove } from "../move";

export interface Reversal {
  readonly tour: Tour;
  readonly first: number;
  readonly last: number;
}

export const twoOpt: FullMove<Reversal> = {
  name: "2-opt",

  *neighbours({ tours }, order) {
    // 2: for each route, in random order
    for (const tour of order(tours.length).map((index) => tours[index])) {
      // 3: for each of its farms, in random order
      for (const first of order(tour.farms.length)) {
        // 4: for each later farm, in random order
        for (const gap of order(tour.farms.length - first - 1)) {
          yield { tour, first, last: first + gap + 1, transfers: NO_TRANSFERS };
        }
      }
    }
  },

  // 5: reverse the stretch from the one to the other
  apply: ({ tour, first, last }) => [
    tour.spliced(first, last - first + 1, ...tour.farms.slice(first, last + 1).reverse()),
  ],

  farms: ({ tour, first, last }) => [tour.farms[first], tour.farms[last]],

  describe: ({ tour, first, last }) =>
    `Reverse the route of truck ${tour.truck.number} from farm ${tour.farms[first].id} to farm ${tour.farms[last].id}`,
};
