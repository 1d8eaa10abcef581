import type { Farm } from "../../model/instance";
import type { Bar, FullMove } from "../move";
import type { State } from "../state";
import type { Tour } from "../tour";
import { label, placeOn } from "./label";

export interface Relocation {
  readonly from: Tour;
  readonly at: number;
  readonly to: Tour;
  readonly position: number;
}

function barred(state: State, farm: Farm, from: Tour, to: Tour): Bar | undefined {
  const { bars } = state;
  return bars.toJoin(farm, to) ?? bars.toFit(farm, to) ?? bars.toLeave(state, farm, from, to);
}

/** Section 6.3.1: a farm goes to any position of another route. */
export const relocate: FullMove<Relocation> = {
  name: "relocate",

  *neighbours(state, order, skipBarred, hopeless) {
    const { tours } = state;
    for (const source of order(tours.length)) {
      const from = tours[source];
      for (const at of order(from.farms.length)) {
        const farm = from.farms[at];
        const targets = order(tours.length);
        // The climber's hottest loop: inside a generator, an index is faster than for...of.
        for (let next = 0; next < targets.length; next++) {
          const to = tours[targets[next]];
          if (to === from || (skipBarred && barred(state, farm, from, to))) continue;
          const transfers = [{ farm, from, to }];
          const positions = order(to.farms.length + 1);
          // If its cheapest position would be turned down, so would all.
          if (hopeless?.(transfers, from.spliceCost(at, 1) + to.leastCostOf(farm), positions.length)) continue;
          for (const position of positions) yield { from, at, to, position, transfers };
        }
      }
    }
  },

  barred: ({ from, at, to }, state) => barred(state, from.farms[at], from, to),

  travel: ({ from, at, to, position }) => from.spliceCost(at, 1) + to.spliceCost(position, 0, from.farms[at]),

  apply: ({ from, at, to, position }) => [from.spliced(at, 1), to.spliced(position, 0, from.farms[at])],

  describe: ({ from, at, to, position }) =>
    `Relocate ${label(from.farms[at])} from truck ${from.truck.number} to truck ${to.truck.number}, ${placeOn(to, position)}`,
};
