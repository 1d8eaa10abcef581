import { barToFit, barToJoin } from "../climb/bars";
import type { Move } from "../climb/move";
import { MOVES } from "../climb/moves";
import { label } from "../climb/moves/label";
import type { Tour } from "../climb/tour";
import type { Farm, Instance } from "../model/instance";

/** An uncollected farm joins a route. The report has no such move, so there a removal is for good. */
const reinsert: Move<{ farm: Farm; to: Tour; position: number }> = {
  name: "reinsert",

  *neighbours({ instance, tours }, order) {
    for (const index of order(instance.farms.length)) {
      const farm = instance.farms[index];
      if (tours.some((tour) => tour.farms.includes(farm))) continue;
      for (const target of order(tours.length)) {
        const to = tours[target];
        const transfers = [{ farm, from: undefined, to }];
        for (const position of order(to.farms.length + 1)) yield { farm, to, position, transfers };
      }
    }
  },

  barred: ({ farm, to }) => barToJoin(farm, to) ?? barToFit(farm, to),

  travel: ({ farm, to, position }) => to.spliceCost(position, 0, farm),

  apply: ({ farm, to, position }) => [to.spliced(position, 0, farm)],

  describe: ({ farm, to }) => `Put ${label(farm)} back, on truck ${to.truck.number}`,
};

/** A method that also takes bad steps must be able to undo each one, or it would end with no farms. */
export function reversibleMoves({ rules }: Instance): readonly Move[] {
  return rules.collect === "optional" ? [...MOVES, reinsert] : MOVES.filter((move) => move.name !== "remove");
}
