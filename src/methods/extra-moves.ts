// Two moves that the baselines add to the report's, so that they are not beaten merely for want of them.
import { barToFit, barToJoin } from "../climb/bars";
import type { Move, Transfer } from "../climb/move";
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

/** Two trucks trade routes. Without it, the start would settle for good which truck carries which grade. */
const tradeTrucks: Move<{ one: Tour; other: Tour }> = {
  name: "trade trucks",

  *neighbours({ tours }, order) {
    for (const index of order(tours.length)) {
      for (const gap of order(tours.length - index - 1)) {
        const [one, other] = [tours[index], tours[index + gap + 1]];
        const [a, b] = [one.truck, other.truck];
        if (a.capacity === b.capacity && a.costPerDistance === b.costPerDistance && a.start === b.start) continue;
        const handOver = (from: Tour, to: Tour): Transfer[] => from.farms.map((farm) => ({ farm, from, to }));
        yield { one, other, transfers: [...handOver(one, other), ...handOver(other, one)] };
      }
    }
  },

  travel: (trade, state) => state.after(tradeTrucks.apply(trade, state)).cost - state.cost,

  apply: ({ one, other }) => [
    { truck: one.truck, farms: other.farms },
    { truck: other.truck, farms: one.farms },
  ],

  describe: ({ one, other }) => `Let trucks ${one.truck.number} and ${other.truck.number} trade routes`,
};

export function baselineMoves({ rules }: Instance): readonly Move[] {
  const moves = [...MOVES, tradeTrucks];
  return rules.collect === "optional" ? [...moves, reinsert] : moves.filter((move) => move.name !== "remove");
}
