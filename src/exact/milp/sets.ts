import { canReach, type Farm, type Grade, type Instance, type Site, type Truck } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import type { Stop } from "./names";

// The report's index sets.

/** The farms i with truck k in K_i. */
export function farmsOf({ farms }: Instance, truck: Truck): Farm[] {
  return farms.filter((farm) => canReach(truck, farm));
}

/** K_i. */
export function trucksOf({ trucks }: Instance, farm: Farm): Truck[] {
  return trucks.filter((truck) => canReach(truck, farm));
}

/** Truck k's part of AK. */
export function* arcsOf(instance: Instance, truck: Truck): Generator<[Stop, Site]> {
  const farms = farmsOf(instance, truck);
  for (const to of farms) yield ["start", to];
  for (const from of farms) for (const to of [instance.plant, ...farms]) if (from !== to) yield [from, to];
}

/** The grades that the plant may sell milk of this grade as. */
export function usesOf({ grades, rules }: Instance, grade: Grade): Grade[] {
  return plantBlends(rules) ? grades.slice(grade.rank) : [grade];
}
