// Section 6.3.3, the report's removeNode: a farm is dropped. No move brings one back, and constraint (5) forbids it.
import type { Tour } from "../../model/tour";
import { canRemoveFarm } from "../conditions";
import type { FullMove } from "../move";
import { mayNotLeave } from "../wording/bars";
import { label } from "../wording/labels";

export interface Removal {
  readonly from: Tour;
  readonly at: number;
}

export const remove: FullMove<Removal> = {
  name: "remove",

  *neighbours({ tours }, order) {
    // 3: for each route, in random order
    for (const from of order(tours.length).map((index) => tours[index])) {
      // 4: for each of its farms, in random order
      for (const at of order(from.farms.length)) {
        yield { from, at, transfers: [{ farm: from.farms[at], from, to: undefined }] };
      }
    }
  },

  barred({ from, at }, state) {
    // 5: skip it if the farm cannot be removed
    if (!canRemoveFarm(state, from, from.farms[at])) return mayNotLeave(state, from, from.farms[at]);
  },

  // 9: take the farm off its route
  apply: ({ from, at }) => [from.spliced(at, 1)],

  describe: ({ from, at }) => `Remove ${label(from.farms[at])} from truck ${from.truck.number}`,
};
