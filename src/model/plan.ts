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

/** A route by the truck's number and the farms' ids. */
export interface RouteData {
  readonly truck: number;
  readonly farms: readonly (string | number)[];
}

export function planOf(instance: Instance, routes: readonly Route[]): Plan {
  const driven = routes
    .filter((route) => route.farms.length > 0)
    .map(({ truck, farms }) => Object.freeze({ truck, farms: Object.freeze([...farms]) }))
    .sort((a, b) => a.truck.number - b.truck.number);
  return Object.freeze({ instance, routes: Object.freeze(driven) });
}

/** A plan from farm ids: one list for each truck in turn, or `{ truck, farms }` objects. */
export function createPlan(instance: Instance, routes: readonly (RouteData | RouteData["farms"])[]): Plan {
  const malformed = (what: string): InputError =>
    new InputError(`${what}. Give routes as [[2, 5], [3, 4]] or as [{ truck: 1, farms: [2, 5] }].`);
  if (!Array.isArray(routes)) throw malformed("The routes are not a list");
  return planOf(
    instance,
    routes.map((route, index) => {
      const data = (Array.isArray(route) ? { truck: index + 1, farms: route } : route) as RouteData;
      if (!Array.isArray(data?.farms)) throw malformed(`Route ${index + 1} has no list of farms`);
      return { truck: findTruck(instance, data.truck), farms: data.farms.map((id) => findFarm(instance, id)) };
    }),
  );
}

/** The inverse of `createPlan`. With it a plan moves to another instance, such as the same one under other rules. */
export function routeData({ routes }: { readonly routes: readonly Route[] }): { truck: number; farms: string[] }[] {
  return routes.map(({ truck, farms }) => ({ truck: truck.number, farms: farms.map((farm) => farm.id) }));
}
