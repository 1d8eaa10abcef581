import type { FullMove } from "../move";
import type { Tour } from "../tour";
import { label } from "./label";

export interface Removal {
  readonly from: Tour;
  readonly at: number;
}

/** Section 6.3.3: a farm is dropped. No move of the report brings one back, and constraint (5) forbids it. */
export const remove: FullMove<Removal> = {
  name: "remove",

  *neighbours(state, order, skipBarred, hopeless) {
    const { tours, bars } = state;
    for (const source of order(tours.length)) {
      const from = tours[source];
      for (const at of order(from.farms.length)) {
        const farm = from.farms[at];
        if (skipBarred && bars.toLeave(state, farm, from)) continue;
        const transfers = [{ farm, from, to: undefined }];
        if (hopeless?.(transfers, from.spliceCost(at, 1), 1)) continue;
        yield { from, at, transfers };
      }
    }
  },

  barred: ({ from, at }, state) => state.bars.toLeave(state, from.farms[at], from),

  travel: ({ from, at }) => from.spliceCost(at, 1),

  apply: ({ from, at }) => [from.spliced(at, 1)],

  describe: ({ from, at }) => `Remove ${label(from.farms[at])} from truck ${from.truck.number}`,
};
