import { InputError, quote } from "./errors";
import { resolveRules, trucksBlend, type Rules, type RulesChoice } from "./rules";
import { list } from "./words";

export interface Grade {
  readonly name: string;
  /** 0 is the best grade. */
  readonly rank: number;
  /** Litres that the plant needs. */
  readonly quota: number;
  /** Revenue per litre. */
  readonly price: number;
}

/** The plant, a farm or a yard. */
export interface Site {
  readonly id: string;
  /** Its place in `instance.sites`: 0 is the plant, then come the farms, then the yards. */
  readonly node: number;
  readonly x?: number;
  readonly y?: number;
  readonly latitude?: number;
  readonly longitude?: number;
}

export interface Farm extends Site {
  readonly grade: Grade;
  readonly litres: number;
  /** The numbers of the trucks that can reach it (the report's K_i). All of them, if absent. */
  readonly trucks?: readonly number[];
}

export interface Truck {
  /** Counts from 1, in file order. */
  readonly number: number;
  readonly name?: string;
  readonly capacity: number;
  readonly costPerDistance: number;
  /** Where its route begins. Every route ends at the plant. */
  readonly start: Site;
}

/** A whole problem, rules included. It is immutable, and plain enough to post to a worker thread. */
export interface Instance {
  readonly name: string;
  readonly description?: string;
  readonly rules: Rules;
  readonly grades: readonly Grade[];
  readonly trucks: readonly Truck[];
  readonly plant: Site;
  readonly farms: readonly Farm[];
  readonly yards: readonly Site[];
  readonly sites: readonly Site[];
  /** Pairs of grades that may not share a tank (the report's PM). */
  readonly forbiddenBlends: readonly (readonly [Grade, Grade])[];
  /** Given distances, unrounded, at `from * sites.length + to`. Without it they come from the coordinates. */
  readonly matrix?: Readonly<Float64Array>;
}

/** A spread gives every object a shape of its own in V8, which slows each read of a field. The copies share one. */
export function frozen<Fields extends object>(fields: Fields): Readonly<Fields> {
  return Object.freeze(Object.assign({}, fields));
}

/** The same farms and fleet under other rules. */
export function withRules(instance: Instance, rules: RulesChoice): Instance {
  return frozen({ ...instance, rules: resolveRules(rules, instance.rules) });
}

export function canReach(truck: Truck, farm: Farm): boolean {
  return farm.trucks === undefined || farm.trucks.includes(truck.number);
}

/** Whether two grades may share a tank, under the blending rule and constraint (16). */
export function mayBlend(instance: Instance, a: Grade, b: Grade): boolean {
  if (a.rank === b.rank) return true;
  if (!trucksBlend(instance.rules)) return false;
  return !instance.forbiddenBlends.some(
    ([one, other]) => (one.rank === a.rank && other.rank === b.rank) || (one.rank === b.rank && other.rank === a.rank),
  );
}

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
  const what = String(id) === instance.plant.id ? `${quote(id)} is the plant` : `There is no farm ${quote(id)}`;
  throw new InputError(`${what}. The farms are ${consecutive ? `${ids[0]} to ${ids.at(-1)}` : list(ids, 12)}.`);
}

export function findTruck(instance: Instance, number: number): Truck {
  const truck = Number.isInteger(number) ? instance.trucks[number - 1] : undefined;
  if (truck) return truck;
  throw new InputError(`There is no truck ${quote(number)}. The trucks are 1 to ${instance.trucks.length}.`);
}
