// Farms and trucks, by the ids and numbers that a user gives.
import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Farm, Instance, Truck } from "../instance";

const farmsById = new WeakMap<readonly Farm[], Map<string, Farm>>();

export function findFarm(instance: Instance, id: string | number): Farm {
  const { farms } = instance;
  if (!farmsById.has(farms)) farmsById.set(farms, new Map(farms.map((farm) => [farm.id, farm])));
  const known = farmsById.get(farms)!;
  // The report's output pads ids with zeros, so "02" is farm 2 unless a farm is really called so.
  const farm = known.get(String(id)) ?? known.get(String(id).replace(/^0+(?=\d+$)/, ""));
  if (farm) return farm;
  const ids = farms.map((each) => each.id);
  const consecutive = ids.length > 2 && ids.every((each, index) => each === String(Number(ids[0]) + index));
  const isPlant = instance.plants.some((plant) => plant.id === String(id));
  const what = isPlant
    ? `${quote(id)} is ${instance.plants.length > 1 ? "a" : "the"} plant`
    : `There is no farm ${quote(id)}`;
  throw new InputError(`${what}. The farms are ${consecutive ? `${ids[0]} to ${ids.at(-1)}` : list(ids, 12)}.`);
}

export function findTruck(instance: Instance, number: number): Truck {
  const truck = Number.isInteger(number) ? instance.trucks[number - 1] : undefined;
  if (truck) return truck;
  throw new InputError(`There is no truck ${quote(number)}. The trucks are 1 to ${instance.trucks.length}.`);
}
