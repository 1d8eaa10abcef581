import { barToFit, barToJoin, barToLeave } from "../bars";
import type { Move } from "../move";
import type { Tour } from "../tour";
import { label } from "./label";

export interface Relocation {
  readonly from: Tour;
  readonly at: number;
  readonly to: Tour;
  readonly position: number;
}

/** Section 6.3.1: a farm goes to any position of another route. */
export const relocate: Move<Relocation> = {
  name: "relocate",

  *neighbours({ tours }, order) {
    for (const source of order(tours.length)) {
      const from = tours[source];
      for (const at of order(from.farms.length)) {
        for (const target of order(tours.length)) {
          if (target === source) continue;
          const to = tours[target];
          const transfers = [{ farm: from.farms[at], from, to }];
          for (const position of order(to.farms.length + 1)) yield { from, at, to, position, transfers };
        }
      }
    }
  },

  barred({ from, at, to }, state) {
    const farm = from.farms[at];
    return barToJoin(farm, to) ?? barToFit(farm, to) ?? barToLeave(state, farm, from);
  },

  travel: ({ from, at, to, position }) => from.spliceCost(at, 1) + to.spliceCost(position, 0, from.farms[at]),

  apply: ({ from, at, to, position }) => [from.spliced(at, 1), to.spliced(position, 0, from.farms[at])],

  describe({ from, at, to, position }) {
    const place = position === 0 ? "as its first stop" : `after farm ${to.farms[position - 1].id}`;
    return `Relocate ${label(from.farms[at])} from truck ${from.truck.number} to truck ${to.truck.number}, ${place}`;
  },
};
