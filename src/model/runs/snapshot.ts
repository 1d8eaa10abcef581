import type { Farm, Instance } from "../instance";
import { planOf, type Plan, type Route } from "../plan";
import type { Point } from "../variants/fields";

/** The plan that a run held after one iteration, kept small. The player and the explanations read these. */
export interface Snapshot {
  readonly iteration: number;
  /**
   * The nodes of each truck's farms in turn, with a 0 to end each truck. A farm that hauls comes after its point, and a
   * plant other than the first comes before the 0.
   */
  readonly stops: readonly number[];
  /** The one move that led here from the snapshot before, if one did, and what it changed in words. */
  readonly move?: string;
  readonly change?: string;
  /** The rule by which a descent accepted that move, or else the method's own reason for the step. */
  readonly accepted?: string;
  readonly why?: string;
}

/** What a method has said of a step. */
export type Told = Omit<Snapshot, "iteration" | "stops">;

/** `routes` has one for every truck. */
export function stopsOf(routes: readonly Route[]): number[] {
  const stops: number[] = [];
  for (const { truck, farms, pickups, plant = truck.plants?.[0] } of routes) {
    for (const farm of farms) {
      if (pickups?.has(farm)) stops.push(pickups.get(farm)!.node);
      stops.push(farm.node);
    }
    if (plant && plant.node !== 0 && farms.length > 0) stops.push(plant.node);
    stops.push(0);
  }
  return stops;
}

export function planAt(instance: Instance, { stops }: Pick<Snapshot, "stops">): Plan {
  let first = 0;
  const routes = instance.trucks.map((truck) => {
    const nodes = stops.slice(first, stops.indexOf(0, first));
    first += nodes.length + 1;
    const sites = nodes.map((node) => instance.sites[node]);
    const farms = nodes.filter((node) => node <= instance.farms.length).map((node) => instance.farms[node - 1]);
    const hauled = sites.flatMap((site, at) => ("openingCost" in site ? [[sites[at + 1], site] as [Farm, Point]] : []));
    const plant = instance.plants.find((each) => each === sites.at(-1)) ?? instance.plant;
    return { truck, farms, pickups: new Map(hauled), ...(instance.plants.length > 1 && { plant }) };
  });
  return planOf(instance, routes);
}
