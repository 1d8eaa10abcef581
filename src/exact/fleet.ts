import { trucksByType } from "../model/fleet/types";
import { canReach, mayBlend, type Farm, type Grade, type Instance, type Truck } from "../model/instance";
import { excess, TOLERANCE } from "../model/plant";

/** The milk that a truck may set out to collect: it delivers `grade`, and holds nothing but `grades`. */
export interface Blend {
  readonly grade: Grade;
  /** Every two of them may share a tank. */
  readonly grades: readonly Grade[];
  /** Whether it must hold some milk of `grade`, as it must when its worst farm decides. */
  readonly byWorstFarm: boolean;
}

/** Trucks that are alike and have the same blend. */
export interface TruckGroup {
  readonly trucks: readonly Truck[];
  readonly blend: Blend;
}

/** Blends such that every allowed load fits one of them, best grade first. */
export function blendsOf(instance: Instance): Blend[] {
  const { grades: all, rules } = instance;
  if (rules.grading === "mean") return all.map((grade) => ({ grade, grades: all, byWorstFarm: false }));
  const produced = all.filter(({ rank }) => instance.farms.some((farm) => farm.grade.rank === rank));
  function* cliques(chosen: Grade[], [next, ...rest]: Grade[]): Generator<Grade[]> {
    if (!next) return yield chosen;
    const compatible = rest.filter((other) => mayBlend(instance, next, other));
    yield* cliques([...chosen, next], compatible);
    if (compatible.length < rest.length) yield* cliques(chosen, rest);
  }
  return produced.flatMap((grade) => {
    const better = produced.filter((other) => other.rank < grade.rank && mayBlend(instance, grade, other));
    return [...cliques([grade], better)].map((grades) => ({ grade, grades, byWorstFarm: true }));
  });
}

/** Each truck with the blend visits at least one such farm. */
export function setsGrade({ grade, byWorstFarm }: Blend, farm: Farm): boolean {
  return !byWorstFarm || farm.grade.rank === grade.rank;
}

/** The fleet in groups of trucks that could trade routes with no effect, largest first. */
export function alikeTrucks(instance: Instance): Truck[][] {
  return trucksByType(instance).sort((a, b) => b[0].capacity - a[0].capacity);
}

/** Its capacity. `evaluate` goes by compartments where there are any, and allows each of them its tolerance. */
export function roomOf({ capacity, compartments }: Truck): number {
  return compartments?.reduce((room, size) => room + size + TOLERANCE, -TOLERANCE) ?? capacity;
}

export function canCollect(truck: Truck, farm: Farm): boolean {
  return canReach(truck, farm) && excess(farm.litres, roomOf(truck)) === 0;
}

export function farmsFor({ farms }: Instance, truck: Truck, { grades }: Blend): Farm[] {
  return farms.filter((farm) => canCollect(truck, farm) && grades.some(({ rank }) => rank === farm.grade.rank));
}

/** The most litres that every farm's litres are a multiple of, or 0 if some are not whole numbers. */
export function commonDivisor(farms: readonly Farm[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  if (!farms.every((farm) => Number.isInteger(farm.litres))) return 0;
  return farms.reduce((measure, farm) => divisor(measure, farm.litres), 0);
}
