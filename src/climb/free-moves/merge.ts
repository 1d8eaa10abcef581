import type { Tour } from "../../model/tour";
import type { FullMove } from "../move";
import { handOver } from "./trade-trucks";

/** A truck stays home, and another drives its route after its own. */
export const merge: FullMove<{ from: Tour; to: Tour }> = {
  name: "merge",

  *neighbours({ tours }, order) {
    const driven = tours.filter((tour) => tour.farms.length > 0);
    for (const source of order(driven.length)) {
      for (const target of order(driven.length)) {
        const [from, to] = [driven[source], driven[target]];
        if (from !== to) yield { from, to, transfers: handOver(from, to) };
      }
    }
  },

  apply: ({ from, to }) => [
    { truck: from.truck, farms: [] },
    { truck: to.truck, farms: [...to.farms, ...from.farms] },
  ],

  describe: ({ from, to }) =>
    `Let truck ${to.truck.number} drive the route of truck ${from.truck.number} after its own`,
};
