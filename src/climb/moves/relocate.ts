// Section 6.3.1, the report's moveNodeBetweenRoutes: a farm goes to any position of another route.
import type { Tour } from "../../model/tour";
import { canAddFarm, canRemoveFarm, hasRoomFor } from "../conditions";
import type { Bar, FullMove } from "../move";
import type { State } from "../state";
import { mayNotLeave, overCapacity, worseGrade } from "../wording/bars";
import { label, placeOn } from "../wording/labels";

export interface Relocation {
  readonly from: Tour;
  readonly at: number;
  readonly to: Tour;
  readonly position: number;
  /** What the conditions say, if they have been asked. They are the same for every position. */
  readonly checked?: { readonly bar?: Bar };
}

export const relocate: FullMove<Relocation> = {
  name: "relocate",

  *neighbours(state, order) {
    const { tours } = state;
    // 3: for each route, in random order
    for (const from of order(tours.length).map((index) => tours[index])) {
      // 9: for each of its farms, in random order
      for (const at of order(from.farms.length)) {
        // 4-8: for each other route, in random order
        for (const to of order(tours.length).map((index) => tours[index])) {
          if (to === from) continue;
          const transfers = [{ farm: from.farms[at], from, to }];
          // 10-23: check the conditions, below
          const checked = { bar: conditions({ from, at, to }, state) };
          // 20: for each position there, in random order
          for (const position of order(to.farms.length + 1, checked.bar !== undefined)) {
            yield { from, at, to, position, transfers, checked };
          }
        }
      }
    }
  },

  barred: (relocation, state) => (relocation.checked ? relocation.checked.bar : conditions(relocation, state)),

  // 18, 25: take the farm off its route, and insert it at that position
  apply: ({ from, at, to, position }) => [from.spliced(at, 1), to.spliced(position, 0, from.farms[at])],

  describe: ({ from, at, to, position }) =>
    `Relocate ${label(from.farms[at])} from truck ${from.truck.number} to truck ${to.truck.number}, ${placeOn(to, position)}`,
};

function conditions({ from, at, to }: Omit<Relocation, "position">, state: State): Bar | undefined {
  const farm = from.farms[at];
  // 21: skip it if the farm cannot be added there
  if (!canAddFarm(to, farm)) return worseGrade(to, farm);
  // 10: skip it if the other truck has no room
  if (!hasRoomFor(to, farm)) return overCapacity(to, farm);
  // 14: skip it if the farm cannot be removed
  if (!canRemoveFarm(state, from, farm, to)) return mayNotLeave(state, from, farm, to);
}
