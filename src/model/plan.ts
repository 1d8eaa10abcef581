import type { Farm, Instance, Plant, Truck } from "./instance";
import type { Filling } from "./variants/compartments/filling";
import type { Pickups } from "./variants/points";
import { choicesOf } from "./variants/route-choices";

export interface Route {
  readonly truck: Truck;
  /** In driving order, without the start and the plant. */
  readonly farms: readonly Farm[];
  /** Where it unloads, if there are several plants. By default, at the first of the truck's. */
  readonly plant?: Plant;
  /** The collection point of each farm that hauls its milk to one. */
  readonly pickups?: Pickups;
  /** What each compartment holds. By default, the filling that is worth most. */
  readonly compartments?: Filling;
}

/** Who drives where. It may break any rule: `evaluate` says which. */
export interface Plan {
  readonly instance: Instance;
  /** In truck order. Trucks that stay home have none. */
  readonly routes: readonly Route[];
}

/** A plan, or anything that holds one: a result, or a neighbour. */
export type PlanOrResult = Plan | { readonly plan: Plan };

export function planIn(subject: PlanOrResult): Plan {
  return "plan" in subject ? subject.plan : subject;
}

export function frozenRoute(route: Route): Route {
  const plain = { truck: route.truck, farms: Object.freeze([...route.farms]) };
  return Object.freeze(route.plant || route.pickups || route.compartments ? { ...plain, ...choicesOf(route) } : plain);
}

export function planOf(instance: Instance, routes: readonly Route[]): Plan {
  const driven = routes
    .filter((route) => route.farms.length > 0)
    .map(frozenRoute)
    .sort((a, b) => a.truck.number - b.truck.number);
  return Object.freeze({ instance, routes: Object.freeze(driven) });
}
