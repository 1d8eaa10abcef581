// How far a plan is from feasible, so that every method means the same by "the least violated".
import { sum } from "../../helpers/sum";
import type { Farm, Instance } from "../instance";
import { TOLERANCE } from "../plant";
import { Totals } from "../totals";

export function meanLitresOf({ farms }: Instance): number {
  return sum(farms, (farm) => farm.litres) / farms.length || 1;
}

/** What a farm counts when it is left out or carried against the rules: more than its litres, since it may be dry. */
export function strandedLitres(litres: number, meanLitres: number): number {
  return Math.ceil(litres + meanLitres);
}

/** In litres, and 0 exactly when the plan is feasible. */
export function violationOf(overload: number, shortfall: number, stranded: number): number {
  return (overload >= TOLERANCE ? overload : 0) + shortfall + stranded;
}

/** The same for a plan's totals. */
export function violationIn({ instance, tours, overload, shortfall, lawful }: Totals): number {
  if (lawful) return violationOf(overload, shortfall, 0);
  const mean = meanLitresOf(instance);
  const weigh = (farms: readonly Farm[]): number => sum(farms, (farm) => strandedLitres(farm.litres, mean));
  const owed = instance.rules.collect === "all" ? instance.farms : tours.flatMap((tour) => tour.farms);
  return violationOf(overload, shortfall, weigh(owed) - sum(tours, (tour) => (tour.lawful ? weigh(tour.farms) : 0)));
}

export interface Merit {
  readonly violation: number;
  readonly profit: number;
}

/** Whether a plan is less violated than another or, failing that, more profitable. */
export function outranks(violation: number, profit: number, other: Merit): boolean {
  return violation < other.violation || (violation === other.violation && profit > other.profit);
}
