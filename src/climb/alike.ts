import type { Truck } from "../model/instance";

function sameItems<Item>(one?: readonly Item[], other?: readonly Item[]): boolean {
  return one?.length === other?.length && (!one || one.every((item, at) => item === other![at]));
}

/** Whether two trucks are the same but for their numbers, their names and the farms that admit them. */
export function alike(one: Truck, other: Truck): boolean {
  return (
    one.capacity === other.capacity &&
    one.costPerDistance === other.costPerDistance &&
    one.start === other.start &&
    one.maxTime === other.maxTime &&
    (one.fixedCost ?? 0) === (other.fixedCost ?? 0) &&
    sameItems(one.compartments, other.compartments) &&
    sameItems(one.plants, other.plants)
  );
}
