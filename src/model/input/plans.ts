// A plan as a person writes it, by the numbers of trucks and the ids of farms, and back.
import { InputError } from "../../helpers/errors";
import { evaluate } from "../evaluate";
import type { Farm, Instance, Truck } from "../instance";
import { planIn, planOf, type Plan, type PlanOrResult, type Route } from "../plan";
import type { Filling } from "../variants/compartments/filling";
import { withFillings } from "../variants/delivery";
import { choicesData, keptChoices, readChoices } from "../variants/route-choices";
import { findFarm, findTruck } from "./find";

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

export function refuseRepeats(plan: Plan): void {
  const used: (Truck | Farm)[] = [];
  for (const { truck, farms } of plan.routes) used.push(truck, ...farms);
  if (new Set(used).size === used.length) return;
  const { message } = evaluate(plan).violations.find(({ kind }) => kind === "revisit" || kind === "second route")!;
  throw new InputError(`${message} Moves need a plan that uses each farm and truck once at most.`);
}
