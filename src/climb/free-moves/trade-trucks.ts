import { truckTypes } from "../../model/fleet/types";
import type { Tour } from "../../model/tour";
import type { FullMove, Transfer } from "../move";

export function handOver(from: Tour, to: Tour): Transfer[] {
  return from.farms.map((farm) => ({ farm, from, to }));
}

/** Two trucks trade routes. Without it, the start would settle for good which truck carries which grade. */
export const tradeTrucks: FullMove<{ one: Tour; other: Tour }> = {
  name: "trade trucks",

  *neighbours({ instance, tours }, order) {
    const types = truckTypes(instance, "access");
    for (const index of order(tours.length - 1)) {
      for (const gap of order(tours.length - index - 1)) {
        const [one, other] = [tours[index], tours[index + gap + 1]];
        if (types[index] === types[index + gap + 1] || one.farms.length + other.farms.length === 0) continue;
        yield { one, other, transfers: [...handOver(one, other), ...handOver(other, one)] };
      }
    }
  },

  apply: ({ one, other }) => [
    { truck: one.truck, farms: other.farms },
    { truck: other.truck, farms: one.farms },
  ],

  describe: ({ one, other }) => `Let trucks ${one.truck.number} and ${other.truck.number} trade routes`,
};
