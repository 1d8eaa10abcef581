import type { Instance } from "./instance";
import { planOf, type Plan, type Route } from "./plan";

/** The plan that a run held after one iteration, kept small. The player and the explanations read these. */
export interface Snapshot {
  readonly iteration: number;
  /** The nodes of each truck's farms in turn, with a 0 to end each truck. */
  readonly stops: readonly number[];
  /** The one move that led here from the snapshot before, if one did, and what it changed in words. */
  readonly move?: string;
  readonly change?: string;
}

/** `routes` has one for every truck. */
export function stopsOf(routes: readonly Route[]): number[] {
  const stops: number[] = [];
  for (const { farms } of routes) {
    for (const farm of farms) stops.push(farm.node);
    stops.push(0);
  }
  return stops;
}

export function planAt(instance: Instance, { stops }: Snapshot): Plan {
  let first = 0;
  const routes = instance.trucks.map((truck) => {
    const nodes = stops.slice(first, stops.indexOf(0, first));
    first += nodes.length + 1;
    return { truck, farms: nodes.map((node) => instance.farms[node - 1]) };
  });
  return planOf(instance, routes);
}
