// Collection points on a map, and the farms that haul to them.
import { sum } from "../../helpers/sum";
import { count, litres, money } from "../../helpers/words";
import type { Farm, Instance } from "../../model/instance";
import type { Route } from "../../model/plan";
import type { Point } from "../../model/variants/fields";
import { INK, plotText, type Attributes } from "../figure";
import { positionsOf } from "../positions";
import type { Labeller } from "./labels";

/** Past this many, their names would hide the map. */
const MOST_LABELS = 20;
/** Points lie where farms crowd, so one that is not in use lets them show through. */
const CLEAR = "rgba(255,255,255,0)";

/** The farms that haul to each open point. */
export function haulersOf(routes: readonly Route[]): Map<Point, Farm[]> {
  const haulers = new Map<Point, Farm[]>();
  for (const [farm, point] of routes.flatMap(({ pickups }) => [...(pickups ?? [])])) {
    haulers.set(point, [...(haulers.get(point) ?? []), farm]);
  }
  return haulers;
}

export function haulTraces(instance: Instance, routes: readonly Route[]): Attributes[] {
  const hauls = routes.flatMap(({ pickups }) => [...(pickups ?? [])]);
  if (hauls.length === 0) return [];
  const { x, y } = positionsOf(instance);
  const along = (values: readonly number[]): (number | null)[] =>
    hauls.flatMap(([farm, point]) => [values[farm.node], values[point.node], null]);
  const name = `Hauled by ${count(hauls.length, "farm")}`;
  const line = { color: "#777777", width: 1 };
  return [
    { type: "scatter", mode: "lines", name, x: along(x), y: along(y), line, hoverinfo: "skip", legendrank: 1002 },
  ];
}

/** Open and closed points under some routes, or all alike where there is no plan. */
export function pointTraces(instance: Instance, label: Labeller, routes?: readonly Route[]): Attributes[] {
  const { x, y } = positionsOf(instance);
  const haulers = haulersOf(routes ?? []);
  const few = instance.points.length <= MOST_LABELS;
  function hover(point: Point): string {
    const farms = haulers.get(point);
    const use = farms && `: ${litres(sum(farms, (farm) => farm.litres))} from ${count(farms.length, "farm")}`;
    return plotText(`Point ${point.id}${use ?? ""}, opening cost ${money(point.openingCost)}`);
  }
  function trace(name: string, points: readonly Point[], fill: string, edge: string): Attributes[] {
    if (points.length === 0) return [];
    const size = (few ? 11 : 7) + (fill === INK ? 2 : 0);
    return [
      {
        type: "scatter",
        name: `${name} (${points.length})`,
        x: points.map(({ node }) => x[node]),
        y: points.map(({ node }) => y[node]),
        ...(few ? label(points, { size: 11, weight: 700, color: edge }) : { mode: "markers" }),
        marker: { symbol: "cross", size, color: fill, line: { color: edge, width: 1 } },
        hovertext: points.map(hover),
        hoverinfo: "text",
        legendrank: 1001,
      },
    ];
  }
  if (!routes) return trace("Collection points", instance.points, CLEAR, INK);
  const [open, closed] = [true, false].map((used) => instance.points.filter((point) => haulers.has(point) === used));
  return [...trace("Closed points", closed, CLEAR, "#808080"), ...trace("Open points", open, INK, INK)];
}
