// Which trucks are alike. Every field of a truck counts, a new one too, unless the caller names it.
// A constraint or a cost of one's own may tell any two apart, so with those the number counts as well.
import { canReach, type Instance, type Truck } from "../instance";

/** A field of a truck, or "access": the farms that it can reach. */
export type Trait = keyof Truck | "access";

const known = new WeakMap<Instance, Map<string, readonly number[]>>();

/** The type of each truck, counted from 0 in the order of the fleet. Trucks of one type could trade routes to no effect. */
export function truckTypes(instance: Instance, ...ignored: Trait[]): readonly number[] {
  if (!known.has(instance)) known.set(instance, new Map());
  const [cache, key] = [known.get(instance)!, ignored.join()];
  if (!cache.has(key))
    cache.set(key, findTypes(instance, [...(instance.extensions ? [] : ["number", "name"]), ...ignored]));
  return cache.get(key)!;
}

/** The same, as a list of trucks for each type. */
export function trucksByType(instance: Instance, ...ignored: Trait[]): Truck[][] {
  const groups: Truck[][] = [];
  truckTypes(instance, ...ignored).forEach((type, at) => (groups[type] ??= []).push(instance.trucks[at]));
  return groups;
}

function findTypes({ trucks, farms }: Instance, ignored: readonly string[]): number[] {
  const restricted = ignored.includes("access") ? [] : farms.filter((farm) => farm.trucks);
  const types = new Map<string, number>();
  return trucks.map((truck) => {
    const fields = Object.entries(truck).filter(([field, value]) => value !== undefined && !ignored.includes(field));
    const key = JSON.stringify([fields, restricted.map((farm) => Number(canReach(truck, farm)))]);
    if (!types.has(key)) types.set(key, types.size);
    return types.get(key)!;
  });
}
