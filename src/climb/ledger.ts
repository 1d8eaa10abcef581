// How a state keeps its books. This is the report's way; an instance with more features has the one in wider/.
import type { Distance } from "../model/distances";
import type { Instance } from "../model/instance";
import type { Route } from "../model/plan";
import { REPORT_BARS, type Bars } from "./bars";
import { salesOf, type Sales } from "./sales";
import { Tour } from "./tour";

export interface Totals {
  readonly delivered: readonly number[];
  readonly sales: Sales;
  readonly travel: number;
  readonly cost: number;
  readonly overload: number;
}

export interface Ledger {
  readonly bars: Bars;
  /** With `was`, the route is what a move has made of that tour. */
  tour(instance: Instance, between: Distance, route: Route, was?: Tour): Tour;
  totals(instance: Instance, tours: readonly Tour[]): Totals;
}

export const REPORT_LEDGER: Ledger = {
  bars: REPORT_BARS,

  tour: (instance, between, route) => new Tour(instance, between, route),

  totals(instance, tours) {
    const delivered = instance.grades.map(() => 0);
    let [travel, overload] = [0, 0];
    for (const tour of tours) {
      if (tour.grade) delivered[tour.grade.rank] += tour.load;
      travel += tour.cost;
      overload += tour.overload;
    }
    return { delivered, sales: salesOf(instance, delivered), travel, cost: travel, overload };
  },
};
