import { InputError } from "./errors";
import { findFarm, findTruck, type Farm, type Instance, type Truck } from "./instance";

export interface Route {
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

export function isPlan(value: unknown): value is PlanOrResult {
  const plan = planIn(Object(value));
  return Array.isArray(plan?.routes) && Array.isArray(plan.instance?.farms);
}

/** A route by the truck's number and the farms' ids. */
export interface RouteData {
  readonly truck: number;
  readonly farms: readonly (string | number)[];
}

export function frozenRoute({ truck, farms }: Route): Route {
  return Object.freeze({ truck, farms: Object.freeze([...farms]) });
}

export function planOf(instance: Instance, routes: readonly Route[]): Plan {
  const driven = routes
    .filter((route) => route.farms.length > 0)
    .map(frozenRoute)
    .sort((a, b) => a.truck.number - b.truck.number);
  return Object.freeze({ instance, routes: Object.freeze(driven) });
}

/** A route as it may be given: a list of farms or of their ids, with or without its truck. */
export type RouteLike = Route | RouteData | readonly (Farm | string | number)[];

/** A plan from farms or their ids: one list for each truck in turn, or `{ truck, farms }` objects. */
export function createPlan(instance: Instance, routes: readonly RouteLike[]): Plan {
  const malformed = (what: string): InputError =>
    new InputError(`${what}. Give routes as [[2, 5], [3, 4]] or as [{ truck: 1, farms: [2, 5] }].`);
  if (!Array.isArray(routes)) throw malformed("The routes are not a list");
  return planOf(
    instance,
    routes.map((route, index) => {
      const { truck, farms } = Array.isArray(route) ? { truck: index + 1, farms: route } : Object(route);
      if (!Array.isArray(farms)) throw malformed(`Route ${index + 1} has no list of farms`);
      return {
        truck: findTruck(instance, truck?.number ?? truck),
        farms: farms.map((farm) => findFarm(instance, farm?.id ?? farm)),
      };
    }),
  );
}

/** The inverse of `createPlan`. With it a plan moves to another instance, such as the same one under other rules. */
export function routeData({ routes }: { readonly routes: readonly Route[] }): { truck: number; farms: string[] }[] {
  return routes.map(({ truck, farms }) => ({ truck: truck.number, farms: farms.map((farm) => farm.id) }));
}
