// A function cannot be looked into, so it is tried on some routes.
import { tabledDistanceOf } from "../../distances/table";
import type { Instance } from "../../instance";
import { Tour } from "../../tour";
import { factsOf } from ".";
import { askOfPlan, askOfRoute } from "./ask";
import { withExtensions, type Extension } from "./definitions";
import type { RouteFacts } from "./route-facts";

const MOST_SERIES = 200;
const LONGEST_ROUTE = 24;

/** Series of routes, the same every time. In each, a route has one farm more than the one before. */
export function probeRoutes(instance: Instance): RouteFacts[][] {
  const plain = withExtensions(instance);
  const { farms, trucks } = plain;
  const between = tabledDistanceOf(plain);
  const count = Math.min(farms.length, MOST_SERIES);
  return Array.from({ length: count }, (_, series) => {
    const first = Math.floor((series * farms.length) / count);
    const stops = [...farms.slice(first), ...farms.slice(0, first)].slice(0, series % 8 === 0 ? LONGEST_ROUTE : 3);
    const truck = trucks[series % trucks.length];
    return stops.map((_, last) => factsOf(Tour.of(plain, between, { truck, farms: stops.slice(0, last + 1) })));
  });
}

/** For each route: its own answer, and that for a plan of it alone. */
export function answersTo(extension: Extension, routes: readonly RouteFacts[]): number[] {
  return routes.map((route) => askOfRoute(extension, route) + askOfPlan(extension, [route]));
}
