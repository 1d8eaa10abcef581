import { placesFor, reinsert, type Insertion } from "../climb/free-moves/reinsert";
import { inOrder } from "../climb/move";
import { lawfulPartOf } from "../climb/options/warm-start";
import { FAST_PATH } from "../climb/run/path";
import type { Penalties } from "../climb/score";
import { State } from "../climb/state";
import { checkDeadline } from "../helpers/deadline";
import { InputError } from "../helpers/errors";
import type { Random } from "../helpers/random";
import { createPlan, type RouteLike } from "../model/input/plans";
import type { Farm, Instance } from "../model/instance";
import { planOf, type Route } from "../model/plan";

/** A whole plan from any routes. What it cannot keep is left out, and each missing farm goes where it scores best. */
export function rebuild(instance: Instance, routes: readonly RouteLike[], penalties: Penalties, random: Random): State {
  if (!Array.isArray(routes)) throw new InputError("rebuild needs a list of routes, such as plan.routes.");
  let state = State.of(planOf(instance, lawfulPartOf(instance, routesInOrder(instance, routes))), penalties);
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
  checkDeadline();
  const evaluator = FAST_PATH.evaluatorOf(state, reinsert);
  let best: Insertion | undefined;
  let most = state.instance.rules.collect === "all" ? -Infinity : 0;
  for (const place of placesFor(farm, state, inOrder)) {
    if (evaluator.barOf(place)) continue;
    const { gain } = evaluator.effectOf(place);
    if (gain > most) [best, most] = [place, gain];
  }
  return best ? state.after(reinsert.apply(best, state)) : state;
}
