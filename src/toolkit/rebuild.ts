import { judgeOf } from "../climb/judges";
import { inOrder } from "../climb/move";
import { placesFor, reinsert, type Insertion } from "../climb/moves/free/reinsert";
import type { Penalties } from "../climb/score";
import { State } from "../climb/state";
import { keepsApart } from "../climb/wider/cargo";
import { InputError } from "../model/errors";
import { canReach, mayBlend, type Farm, type Instance } from "../model/instance";
import { createPlan, planOf, type Route, type RouteLike } from "../model/plan";
import type { Random } from "../model/random";

/** A whole plan from any routes. What it cannot keep is left out, and each missing farm goes where it scores best. */
export function rebuild(instance: Instance, routes: readonly RouteLike[], penalties: Penalties, random: Random): State {
  if (!Array.isArray(routes)) throw new InputError("rebuild needs a list of routes, such as plan.routes.");
  const lists = instance.trucks.map((truck) => ({ truck, farms: [] as Farm[] }));
  const placed = new Set<Farm>();
  for (const route of routesInOrder(instance, routes)) {
    const { truck, farms } = lists[route.truck.number - 1];
    for (const farm of route.farms) {
      const blends = truck.compartments
        ? keepsApart(instance, truck, [...farms, farm])
        : farms.every((other) => mayBlend(instance, farm.grade, other.grade));
      if (placed.has(farm) || !canReach(truck, farm) || !blends) continue;
      placed.add(farm);
      farms.push(farm);
    }
  }
  let state = State.of(planOf(instance, lists), penalties);
  for (const farm of random.shuffled(state.uncollected())) state = withFarm(state, farm);
  return state;
}

/** A plan sorts its routes by truck, but here the earlier route keeps a farm that two of them visit. */
function routesInOrder(instance: Instance, routes: readonly RouteLike[]): Route[] {
  return routes.flatMap((route, index) => {
    // A filling is of no use once farms come and go, and may be stale already.
    const { truck, farms } = Array.isArray(route) ? { truck: index + 1, farms: route } : Object(route);
    return createPlan(instance, [{ truck, farms }]).routes;
  });
}

function withFarm(state: State, farm: Farm): State {
  const judge = judgeOf(state, reinsert);
  let best: Insertion | undefined;
  let most = state.instance.rules.collect === "all" ? -Infinity : 0;
  for (const place of placesFor(farm, state, inOrder)) {
    const { bar, gain } = judge.verdict(place);
    if (!bar && gain > most) [best, most] = [place, gain];
  }
  return best ? state.after(reinsert.apply(best, state)) : state;
}
