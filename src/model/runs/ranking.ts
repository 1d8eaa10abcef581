// How far a plan is from feasible, so that every method means the same by "the least violated".
import { sum } from "../../helpers/sum";
import type { Instance } from "../instance";
import { TOLERANCE } from "../plant";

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

export interface Merit {
  readonly violation: number;
  readonly profit: number;
}

/** Whether a plan is less violated than another or, failing that, more profitable. */
export function outranks(violation: number, profit: number, other: Merit): boolean {
  return violation < other.violation || (violation === other.violation && profit > other.profit);
}
