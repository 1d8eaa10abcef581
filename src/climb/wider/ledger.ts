// The books of a state whose instance has any feature of the wider model.
import { sum } from "../../helpers/sum";
import type { Instance } from "../../model/instance";
import type { Route } from "../../model/plan";
import { termsOf, plantOf } from "../../model/variants/plants";
import { openPoints } from "../../model/variants/points";
import type { Ledger } from "../ledger";
import { salesOf, type Sales } from "../sales";
import { WIDE_BARS } from "./bars";
import { cargoesOf, deliveredBy, type Cargo } from "./cargo";
import { sameFarms } from "./choices";
import { overtimeInLitres, WideTour } from "./tour";

/** Each plant sells only what it receives. */
function salesAtPlants(instance: Instance, routes: readonly Route[], cargoes: readonly Cargo[]): Sales {
  const sales = instance.plants.map((plant) => {
    const arriving = cargoes.filter((_, at) => plantOf(instance, routes[at]).node === plant.node);
    return salesOf(termsOf(instance, plant), deliveredBy(instance, arriving));
  });
  return {
    revenue: sum(sales, ({ revenue }) => revenue),
    shortfalls: instance.grades.map(({ rank }) => sum(sales, ({ shortfalls }) => shortfalls[rank])),
    shortfall: sum(sales, ({ shortfall }) => shortfall),
  };
}

/** A filling outlasts a move only if its truck keeps the same farms. */
function moved(is: Route, was: Route): Route {
  const kept = was.compartments && sameFarms(was, is);
  return { truck: is.truck, farms: is.farms, compartments: kept ? was.compartments : undefined };
}

export const WIDE_LEDGER: Ledger = {
  bars: WIDE_BARS,

  tour: (instance, between, route, was) => new WideTour(instance, between, was ? moved(route, was) : route),

  totals(instance, tours: readonly WideTour[]) {
    const cargoes = cargoesOf(instance, tours);
    const travel = sum(tours, (tour) => tour.cost);
    const opening = sum(openPoints(instance, tours), (point) => point.openingCost);
    const overtime = sum(tours, ({ truck, time }) => overtimeInLitres(truck, time));
    return {
      delivered: deliveredBy(instance, cargoes),
      sales: salesAtPlants(instance, tours, cargoes),
      travel,
      cost: travel + sum(tours, (tour) => tour.fixedCost + tour.hauling) + opening,
      overload: sum(cargoes, (cargo) => cargo.overload) + overtime,
    };
  },
};
