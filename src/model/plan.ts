import { choicesData, choicesOf, keptChoices, readChoices } from "./choices";
import { InputError } from "./errors";
import { findFarm, findTruck, type Farm, type Instance, type Plant, type Truck } from "./instance";
import type { Pickups } from "./region/points";
import { withFillings } from "./tanks/delivery";
import type { Filling } from "./tanks/compartments";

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

export function isPlan(value: unknown): value is PlanOrResult {
  const plan = planIn(Object(value));
  return Array.isArray(plan?.routes) && Array.isArray(plan.instance?.farms);
}

/** A route by the truck's number and the farms' ids. */
export interface RouteData {
  readonly truck: number;
  readonly farms: readonly (string | number)[];
  readonly plant?: string | number;
  /** The ids of points, by the ids of farms. */
  readonly pickups?: Readonly<Record<string, string | number>>;
  readonly compartments?: Filling;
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
      const { truck, farms, ...choices } = Array.isArray(route) ? { truck: index + 1, farms: route } : Object(route);
      if (!Array.isArray(farms)) throw malformed(`Route ${index + 1} has no list of farms`);
      const found = {
        truck: findTruck(instance, truck?.number ?? truck),
        farms: farms.map((farm) => findFarm(instance, farm?.id ?? farm)),
      };
      return { ...found, ...readChoices(instance, found, choices) };
    }),
  );
}

/** A plan's routes on a changed instance, to start a run from. Plants, pickups and fillings that no longer suit are dropped. */
export function carriedOver(instance: Instance, { routes }: Plan): Plan {
  const bare = createPlan(
    instance,
    routes.map(({ truck, farms }) => ({ truck, farms })),
  ).routes;
  const driven = planOf(instance, routes).routes;
  return planOf(
    instance,
    bare.map((route, index) => ({ ...route, ...keptChoices(instance, route, driven[index]) })),
  );
}

/** The inverse of `createPlan`. With it a plan moves to another instance, such as the same one under other rules. */
export function routeData(plan: {
  readonly routes: readonly Route[];
  readonly instance?: Instance;
}): (RouteData & { truck: number; farms: string[] })[] {
  return (plan.instance ? withFillings(plan.instance, plan.routes) : plan.routes).map((route) => ({
    truck: route.truck.number,
    farms: route.farms.map((farm) => farm.id),
    ...choicesData(route),
  }));
}
