// Between the model's plans and the search's routes.
import type { Farm } from "../../model/instance";
import { planOf, type Plan } from "../../model/plan";
import type { Point } from "../../model/variants/fields";
import { gradeByCells } from "../../model/variants/gradual-blending";
import { plantOf } from "../../model/variants/plants";
import { withinReach } from "../../model/variants/points";
import { sum } from "../../helpers/sum";
import { pouredFilling } from "./compartments";
import type { ProblemData } from "./problem-data";
import type { Route, RouteRecord } from "./route";

/** A record for each truck, from a plan however faulty. A farm's first visit counts, and a haul beyond reach does not. */
export function recordsOf(data: ProblemData, plan: Plan): RouteRecord[] {
  const { instance, distances } = data;
  const records = instance.trucks.map(() => ({ farms: [] as number[], sites: [] as number[], plant: 0 }));
  const seen = new Set<Farm>();
  for (const route of plan.routes) {
    const record = records[route.truck.number - 1];
    record.plant = instance.plants.indexOf(plantOf(instance, route));
    for (const farm of route.farms) {
      if (seen.has(farm)) continue;
      seen.add(farm);
      const [stop, site] = [farm, route.pickups?.get(farm) ?? farm].map((each) => distances.stopOf(each));
      record.farms.push(stop);
      record.sites.push(withinReach(instance, distances.between(stop, site)) ? site : stop);
    }
  }
  if (!data.gradual) return records;
  return records.map((record) => {
    const [litres, cells] = [data.litres, data.cells].map((values) => sum(record.farms, (farm) => values[farm]));
    return { ...record, grade: gradeByCells(instance.grades, litres, cells).rank };
  });
}

export function planFrom(data: ProblemData, routes: readonly Route[]): Plan {
  const { instance } = data;
  const planned = routes
    .filter(({ size }) => size > 0)
    .map((route) => {
      const farms = route.farms().map((farm) => data.farmAt(farm));
      const pickups = farms.flatMap((farm, at): [Farm, Point][] =>
        route.sites[at + 1] >= data.firstPoint ? [[farm, data.pointAt(route.sites[at + 1])]] : [],
      );
      return {
        truck: route.truck,
        farms,
        pickups: new Map(pickups),
        ...(instance.plants.length > 1 && { plant: instance.plants[route.plant] }),
        ...(route.milk && { compartments: pouredFilling(route) }),
      };
    });
  return planOf(instance, planned);
}

/** The nodes, as a snapshot holds them. It is called too often to build a plan first. */
export function snapshotFrom(data: ProblemData, routes: readonly Route[]): number[] {
  const nodes: number[] = [];
  for (const { stops, sites, size, plant } of routes) {
    for (let at = 1; at <= size; at++) {
      if (sites[at] !== stops[at]) nodes.push(data.pointAt(sites[at]).node);
      nodes.push(data.farmAt(stops[at]).node);
    }
    if (size > 0 && plant > 0) nodes.push(data.instance.plants[plant].node);
    nodes.push(0);
  }
  return nodes;
}
