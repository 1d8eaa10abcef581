// Which litres of which grade does a truck deliver? This is the one place that chooses among the three answers.
import { distanceOf } from "../distances";
import type { Grade, Instance } from "../instance";
import type { Route } from "../plan";
import { Tour } from "../tour";
import { filledTogether } from "./compartments/best-filling";
import { compartmentsOf } from "./compartments/filling";
import { meanTank } from "./gradual-blending";
import { worstTank, type Tank } from "./tank";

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
  if (!routes.some(({ truck, compartments }) => truck.compartments && !compartments)) return routes;
  const between = distanceOf(instance);
  const filled = filledTogether(
    instance,
    routes.map((route) => Tour.of(instance, between, route)),
  );
  return routes.map((route, at) => (filled[at] ? { ...route, compartments: filled[at].filling } : route));
}
