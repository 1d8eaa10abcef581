import type { Farm } from "../../model/instance";
import type { Tour } from "../../model/tour";
import type { FullMove, Neighbour, Order } from "../move";
import type { State } from "../state";
import { label, placeOn } from "../wording/labels";

export interface Insertion {
  readonly farm: Farm;
  readonly to: Tour;
  readonly position: number;
}

/** Every place for a farm that is on no route. */
export function* placesFor(farm: Farm, { tours }: State, order: Order): Generator<Insertion & Neighbour> {
  for (const target of order(tours.length)) {
    const to = tours[target];
    const transfers = [{ farm, from: undefined, to }];
    for (const position of order(to.farms.length + 1)) yield { farm, to, position, transfers };
  }
}

/** Annealing draws many neighbours of one state. */
const known = new WeakMap<State, readonly Farm[]>();

/** An uncollected farm joins a route. The report has no such move, so there a removal is for good. */
export const reinsert: FullMove<Insertion> = {
  name: "reinsert",

  *neighbours(state, order) {
    if (!known.has(state)) known.set(state, state.uncollected());
    const uncollected = known.get(state)!;
    for (const index of order(uncollected.length)) yield* placesFor(uncollected[index], state, order);
  },

  apply: ({ farm, to, position }) => [to.spliced(position, 0, farm)],

  describe: ({ farm, to, position }) => `Put ${label(farm)} back on truck ${to.truck.number}, ${placeOn(to, position)}`,
};
