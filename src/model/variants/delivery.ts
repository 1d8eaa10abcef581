// Which litres of which grade does a truck deliver? This is the one place that chooses among the three answers.
import type { Grade, Instance } from "../instance";
import type { Route } from "../plan";
import { bestFillings } from "./compartments/best-fillings";
import { compartmentsOf, fillingOf } from "./compartments/filling";
import { meanTank } from "./gradual-blending";
import { plantOf, termsOf } from "./plants";
import { addDeliveries, milkOf, worstTank, type Tank } from "./tank";

/** The tanks of a truck: its only one, or one for each compartment. Those must have been filled. */
export function tanksOf(instance: Instance, route: Route): Tank[] {
  if (route.compartments) return compartmentsOf(instance, route.truck, route.compartments);
  return [instance.rules.grading === "mean" ? meanTank(instance, route) : worstTank(instance, route)];
}

/** A truck's grade is that of its worst tank. */
export function gradeOfTanks({ grades }: Instance, tanks: readonly Tank[]): Grade {
  return grades[tanks.reduce((rank, { grade }) => Math.max(rank, grade?.rank ?? 0), 0)];
}

/** The routes, with a filling for each truck that has compartments and none yet. Quotas tie those choices together. */
export function withFillings(instance: Instance, routes: readonly Route[]): readonly Route[] {
  const unfilled = ({ truck, compartments }: Route): boolean => truck.compartments !== undefined && !compartments;
  if (!routes.some(unfilled)) return routes;
  const filled = new Map<Route, Route>();
  for (const plant of instance.plants) {
    const arriving = routes.filter((route) => plantOf(instance, route).node === plant.node);
    const settled = instance.grades.map(() => 0);
    for (const route of arriving) if (!unfilled(route)) addDeliveries(tanksOf(instance, route), settled);
    const open = arriving.filter(unfilled);
    const loads = open.map(({ truck, farms }) => ({ truck, milk: milkOf(instance, farms) }));
    bestFillings(instance, termsOf(instance, plant), loads, settled).forEach((poured, index) => {
      filled.set(open[index], { ...open[index], compartments: fillingOf(instance, poured) });
    });
  }
  return routes.map((route) => filled.get(route) ?? route);
}
