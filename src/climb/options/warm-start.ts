import { carriedOver } from "../../model/input/plans";
import { canReach, type Farm, type Instance } from "../../model/instance";
import { mayRideWith } from "../../model/loading";
import { planOf, type Plan, type Route } from "../../model/plan";
import { addFarm, emptyRoutes, type OpenRoute } from "../start";

/** Any plan as a start. What no move could mend is mended first: repeats, access, blends and missing farms. */
export function warmStart(instance: Instance, plan: Plan): Plan {
  const given = carriedOver(instance, plan).routes;
  const routes = lawfulPartOf(instance, given);
  const placed = new Set(routes.flatMap((route) => route.farms));
  const wanted = instance.rules.collect === "all" ? instance.farms : given.flatMap((route) => route.farms);
  for (const farm of new Set(wanted)) if (!placed.has(farm)) addFarm(instance, routes, farm);
  return planOf(instance, routes);
}

/** A route for each truck, with each farm's first visit that breaks no rule of access or blending. */
export function lawfulPartOf(instance: Instance, given: readonly Route[]): OpenRoute[] {
  const routes = emptyRoutes(instance);
  const placed = new Set<Farm>();
  for (const { truck, farms } of given) {
    const route = routes[truck.number - 1];
    for (const farm of farms) {
      if (placed.has(farm) || !canReach(truck, farm) || !mayRideWith(instance, truck, route.farms, farm)) continue;
      placed.add(farm);
      route.farms.push(farm);
      route.load += farm.litres;
      if (farm.grade.rank > (route.grades[0]?.rank ?? -1)) route.grades = [farm.grade];
    }
  }
  return routes;
}
