// Section 5: a plan is a list of routes, and a route is a truck and its list of farms.
import type { Farm, Instance, Truck } from "./instance";
import * as variants from "./variants";

export interface Route extends variants.RouteChoices {
  readonly truck: Truck;
  /** In driving order, without the start and the plant. */
  readonly farms: readonly Farm[];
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
  return Object.freeze(variants.withChoices({ truck: route.truck, farms: Object.freeze([...route.farms]) }, route));
}

export function planOf(instance: Instance, routes: readonly Route[]): Plan {
  const driven = routes.filter((route) => route.farms.length > 0).map(frozenRoute);
  return Object.freeze({ instance, routes: Object.freeze(driven.sort((a, b) => a.truck.number - b.truck.number)) });
}
