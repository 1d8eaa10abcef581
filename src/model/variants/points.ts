// Collection points. A farm may haul its milk to one, where it waits in the farm's own cans for a truck.
import { InputError, quote } from "../../helpers/errors";
import { frozen } from "../../helpers/objects";
import { sum } from "../../helpers/sum";
import { list } from "../../helpers/words";
import type { Distance } from "../distances";
import type { Checker } from "../input/checker";
import type { InstanceInput } from "../input/data";
import { canReach, type Farm, type Instance } from "../instance";
import { mayRideWith } from "../loading";
import type { Route } from "../plan";
import { excess } from "../plant";
import { lengthOf } from "../tour";
import type { Point } from "./fields";
import { mayUnload, plantOf } from "./plants";
import { placesOf } from "./route-choices";
import type { Variant } from "./variant";

/** Where a route takes the milk of the farms that it does not visit. */
export type Pickups = ReadonlyMap<Farm, Point>;

export function withinReach({ haul }: Instance, distance: number): boolean {
  return excess(distance, haul?.reach ?? Infinity) === 0;
}

export function haulCost({ haul }: Instance, distance: number): number {
  return distance * (haul?.costPerDistance ?? 1);
}

/** The points to which a farm may haul, nearest first. */
export function pointsFor(instance: Instance, farm: Farm, between: Distance): Point[] {
  const way = (point: Point): number => between(farm.node, point.node);
  return instance.points.filter((point) => withinReach(instance, way(point))).sort((a, b) => way(a) - way(b));
}

/** The points that any farm uses, in the order of the instance. */
export function openPoints({ points }: Instance, routes: readonly Route[]): Point[] {
  const used = new Set(routes.flatMap(({ pickups }) => [...(pickups?.values() ?? [])].map(({ node }) => node)));
  return points.filter(({ node }) => used.has(node));
}

export const COLLECTION_POINTS: Variant = {
  amendTour(tour, route) {
    const { instance, truck, farms, between } = tour;
    const { pickups } = route;
    if (!pickups) return;
    const hauls = [...pickups].map(([farm, point]) => between(farm.node, point.node));
    tour.pickups = pickups;
    tour.hauling = sum(hauls, (way) => haulCost(instance, way));
    tour.distance = lengthOf(truck.start, placesOf(route), plantOf(instance, route), between);
    // Access binds only a visit to the farm itself.
    tour.lawful =
      farms.every((farm) => pickups.has(farm) || canReach(truck, farm)) &&
      farms.every((farm) => mayRideWith(instance, truck, farms, farm)) &&
      hauls.every((way) => withinReach(instance, way)) &&
      (!route.plant || mayUnload(truck, route.plant));
  },

  amendTotals(totals) {
    const { instance, tours } = totals;
    totals.cost += sum(tours, ({ hauling = 0 }) => hauling);
    totals.cost += sum(openPoints(instance, tours), (point) => point.openingCost);
  },
};

export function findPoint({ points }: Instance, id: unknown): Point {
  const point = points.find((each) => each.id === String(id));
  if (point) return point;
  const ids = points.map((each) => each.id);
  const known = ids.length > 0 ? `The points are ${list(ids, 12)}` : "This instance has none, so leave the pickups out";
  throw new InputError(`There is no collection point ${quote(id)}. ${known}.`);
}

export function readPoints(data: InstanceInput, firstNode: number, check: Checker): Point[] {
  return check.rows(data.points ?? [], "points", 0).map((row, index) =>
    frozen({
      ...check.site(row, firstNode + index, ["points", index]),
      openingCost: check.amount(row.openingCost ?? 0, ["points", index, "openingCost"]),
    }),
  );
}

export function readHaul({ haul }: InstanceInput, check: Checker): Pick<Instance, "haul"> {
  if (haul === undefined) return {};
  check.record(haul, ["haul"]);
  return {
    haul: Object.freeze({
      costPerDistance: check.amount(haul.costPerDistance ?? 1, ["haul", "costPerDistance"]),
      ...(haul.reach !== undefined && { reach: check.amount(haul.reach, ["haul", "reach"]) }),
    }),
  };
}
