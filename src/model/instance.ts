// The report's problem, as data. What the variants add to each type is in variants/fields.ts.
import { trucksBlend, type Rules } from "./rules";
import type * as variants from "./variants";

export interface Grade extends variants.GradeFields {
  readonly name: string;
  /** 0 is the best grade. */
  readonly rank: number;
  /** Litres that the plant needs. */
  readonly quota: number;
  /** Revenue per litre. */
  readonly price: number;
}

/** Any place: the plant, a farm or a yard. */
export interface Site {
  readonly id: string;
  /** Its place in `instance.sites`: 0 is the plant, then come the farms, and then all others. */
  readonly node: number;
  readonly x?: number;
  readonly y?: number;
  readonly latitude?: number;
  readonly longitude?: number;
}

export interface Plant extends Site, variants.PlantFields {}

export interface Farm extends Site, variants.FarmFields {
  readonly grade: Grade;
  readonly litres: number;
  /** The numbers of the trucks that can reach it (the report's K_i). All of them, if absent. */
  readonly trucks?: readonly number[];
}

export interface Truck extends variants.TruckFields {
  /** Counts from 1, in file order. */
  readonly number: number;
  readonly name?: string;
  readonly capacity: number;
  readonly costPerDistance: number;
  /** Where its route begins. Every route ends at the plant. */
  readonly start: Site;
}

/** A whole problem, rules included. It is immutable, and plain enough to post to a worker thread. */
export interface Instance extends variants.InstanceFields {
  readonly name: string;
  readonly description?: string;
  readonly rules: Rules;
  readonly grades: readonly Grade[];
  readonly trucks: readonly Truck[];
  readonly plant: Plant;
  readonly farms: readonly Farm[];
  readonly yards: readonly Site[];
  readonly sites: readonly Site[];
  /** Pairs of grades that may not share a tank (the report's PM). */
  readonly forbiddenBlends: readonly (readonly [Grade, Grade])[];
  /** Given distances, unrounded, at `from * sites.length + to`. Without it they come from the coordinates. */
  readonly matrix?: Readonly<Float64Array>;
}

export function canReach(truck: Truck, farm: Farm): boolean {
  return farm.trucks === undefined || farm.trucks.includes(truck.number);
}

/** Whether two grades may share a tank, under the blending rule and constraint (16). */
export function mayBlend({ rules, forbiddenBlends }: Instance, a: Grade, b: Grade): boolean {
  if (a.rank === b.rank) return true;
  const isEither = ({ rank }: Grade): boolean => rank === a.rank || rank === b.rank;
  return trucksBlend(rules) && !forbiddenBlends.some((pair) => pair.every(isEither));
}

export function allGradesBlend({ rules, forbiddenBlends }: Instance): boolean {
  return trucksBlend(rules) && forbiddenBlends.length === 0;
}
