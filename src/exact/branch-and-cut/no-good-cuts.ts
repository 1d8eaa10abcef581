// No-good cuts. A group's rows limit the time and cells of its routes together, so one route may still break a limit.
import { sum } from "../../helpers/sum";
import { evaluate } from "../../model/evaluate";
import type { Instance } from "../../model/instance";
import { planOf, type Route } from "../../model/plan";
import { overtimeOf } from "../../model/variants/times";
import { row, type Row } from "../lp/safe-bounds";
import type { Term } from "../lp/sparse";
import { routesIn, type Edge, type Layer } from "./vehicle-flow";

/** Rows against the routes in whole-number `values` that take too long, or whose loads are not of the group's grade. */
export function noGoodCuts(instance: Instance, layer: Layer, values: Float64Array): Row[] {
  if (instance.rules.grading !== "mean" && layer.trucks[0].maxTime === undefined) return [];
  const { routes } = evaluate(planOf(instance, routesIn(layer, values)));
  return routes.flatMap((route) => {
    const misgraded = instance.rules.grading === "mean" && route.grade.rank !== layer.blend.grade.rank;
    if (!misgraded && overtimeOf(route.truck, route.time) === 0) return [];
    // Another order of the same farms has the same grade, but may be quicker.
    const edges = layer.edges.filter(misgraded ? among(layer, route) : along(layer, route));
    // Split into k routes, n farms have n - k inner edges and 2k ends, which weigh 3n - k. So this bars only k = 1.
    const terms = edges.map(({ from, to, column }): Term => [from === 0 || to === 0 ? -1 : -3, column]);
    const least = 2 - 3 * route.farms.length;
    const broken = sum(terms, ([weight, column]) => weight * values[column]) < least - 0.5;
    return broken ? [row(least, terms, Infinity)] : [];
  });
}

function stopsOf({ farms }: Layer, route: Route): number[] {
  return [0, ...route.farms.map((farm) => farms.indexOf(farm) + 1)];
}

function among(layer: Layer, route: Route): (edge: Edge) => boolean {
  const stops = new Set(stopsOf(layer, route));
  return ({ from, to }) => stops.has(from) && stops.has(to);
}

function along(layer: Layer, route: Route): (edge: Edge) => boolean {
  const next = new Map(stopsOf(layer, route).map((stop, at, stops) => [stop, stops[at + 1] ?? 0]));
  return ({ from, to }) => next.get(from) === to || (!layer.directed && next.get(to) === from);
}
