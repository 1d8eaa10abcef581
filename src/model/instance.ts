import { trucksBlend, type Rules } from "./rules";

export interface Grade {
  readonly name: string;
  /** 0 is the best grade. */
  readonly rank: number;
  /** Litres that the plant needs, or all plants together. */
  readonly quota: number;
  /** Revenue per litre. */
  readonly price: number;
  /** The highest count of somatic cells that milk of this grade may have. */
  readonly maxCells?: number;
}

/** A plant, a farm, a yard or a collection point. */
export interface Site {
  readonly id: string;
  /** Its place in `instance.sites`: 0 is the plant, then come the farms, the yards, further plants and the points. */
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
  /** Its milk's count of somatic cells. */
  readonly cells?: number;
  /** How long it takes to load its milk. */
  readonly serviceTime?: number;
}

export interface Plant extends Site {
  /** By rank, where there are several plants. A lone plant has those of the grades. */
  readonly quotas?: readonly number[];
}

/** A place to which farms may haul their milk. */
export interface Point extends Site {
  readonly openingCost: number;
}

export interface Truck {
  /** Counts from 1, in file order. */
  readonly number: number;
  readonly name?: string;
  readonly capacity: number;
  readonly costPerDistance: number;
  /** Where its route begins. Every route ends at a plant. */
  readonly start: Site;
  /** Their sizes, which add up to its capacity. */
  readonly compartments?: readonly number[];
  /** Where it may unload. At any plant, if absent. */
  readonly plants?: readonly Plant[];
  /** The longest that its route may take. */
  readonly maxTime?: number;
  /** Paid if it leaves home. */
  readonly fixedCost?: number;
}

/** A whole problem, rules included. It is immutable, and plain enough to post to a worker thread. */
export interface Instance {
  readonly name: string;
  readonly description?: string;
  readonly rules: Rules;
  readonly grades: readonly Grade[];
  readonly trucks: readonly Truck[];
  /** The first of `plants`, and mostly the only one. */
  readonly plant: Plant;
  readonly plants: readonly Plant[];
  readonly farms: readonly Farm[];
  readonly yards: readonly Site[];
  readonly points: readonly Point[];
  readonly sites: readonly Site[];
  /** Pairs of grades that may not share a tank (the report's PM). */
  readonly forbiddenBlends: readonly (readonly [Grade, Grade])[];
  /** Given distances, unrounded, at `from * sites.length + to`. Without it they come from the coordinates. */
  readonly matrix?: Readonly<Float64Array>;
  /** What a farm pays to bring its milk to a point, and how far it may go. By default 1, and any distance. */
  readonly haul?: { readonly costPerDistance: number; readonly reach?: number };
  /** Distance in a unit of time. By default 1. */
  readonly speed?: number;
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
