// The course format, AMPL and VRPLIB hold less than an instance can. This is what their writers share.
import { distanceOf } from "../../model/distances";
import { gradeName } from "../../model/generator";
import type { Instance } from "../../model/instance";
import { checkFarms } from "./limits";
import { countsCells } from "./version";

/** The distances between the plant and the farms, unrounded, for formats that cannot work them out. */
export function distanceRows(instance: Instance): number[][] {
  checkFarms(instance.farms.length, true, `${instance.name}, written with its distances`);
  const distance = distanceOf({ ...instance, rules: { ...instance.rules, distances: "exact" } });
  const sites = [instance.plant, ...instance.farms];
  return sites.map((from) => sites.map((to) => distance(from.node, to.node)));
}

export function onPlane({ matrix, plant }: Instance): boolean {
  return !matrix && plant.x !== undefined;
}

/** The ids of the plant and the farms, or their places from 1 if any is more than a plain word. */
export function plainIds({ plant, farms }: Instance): string[] {
  const ids = [plant, ...farms].map(({ id }) => id);
  return ids.every((id) => /^[\p{L}\d_]+$/u.test(id)) ? ids : ids.map((_, node) => String(node + 1));
}

/** What the three cannot hold of the problem itself. Only VRPLIB `holdsFleet`. */
export function problemLosses(instance: Instance, holdsFleet = false): string[] {
  const { trucks, farms } = instance;
  return held({
    "the compartments (each truck has one tank)": trucks.some((truck) => truck.compartments),
    "the counts of cells and their limits": countsCells(instance),
    "every plant but the first, which gets all the quotas": instance.plants.length > 1,
    "the collection points and the terms of hauling": instance.points.length > 0 || instance.haul !== undefined,
    "the limits on time": !holdsFleet && trucks.some((truck) => truck.maxTime !== undefined),
    "the service times": !holdsFleet && farms.some((farm) => farm.serviceTime),
    [holdsFleet ? "the speed (times are written as the distances that they take)" : "the speed"]:
      instance.speed !== undefined,
    "the trucks' fixed costs": !holdsFleet && trucks.some((truck) => truck.fixedCost),
    "the trucks' costs per distance": !holdsFleet && trucks.some((truck) => truck.costPerDistance !== 1),
    "where trucks start": trucks.some((truck) => truck.start.node !== 0),
    "the yards": instance.yards.length > 0,
    "which trucks can reach a farm": farms.some((farm) => farm.trucks),
    "the forbidden blends": instance.forbiddenBlends.length > 0,
  });
}

/** The same, and the names and places that they drop. `ids` are those that get written. */
export function plainLosses(instance: Instance, ids = plainIds(instance), holdsFleet = false): string[] {
  const { trucks, grades, sites } = instance;
  const placed = sites.some((site) => (site.x ?? site.latitude) !== undefined);
  const labels = held({
    "the coordinates (distances are written instead)": placed && !onPlane(instance),
    "the sites' names (they are numbered from 1)": ids.some((id, node) => id !== sites[node].id),
    "the grades' names": grades.some(({ name, rank }) => name !== gradeName(rank)),
    "the trucks' names": trucks.some((truck) => truck.name !== undefined),
    "the description": instance.description !== undefined,
  });
  return [...problemLosses(instance, holdsFleet), ...labels];
}

/** The things that an instance holds, of those listed. */
export function held(things: Record<string, boolean>): string[] {
  return Object.keys(things).filter((thing) => things[thing]);
}
