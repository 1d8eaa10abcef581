// When a neighbour is taken. The report repeats these lines in each move; the numbers are those of section 6.3.1.
import { TOLERANCE } from "../model/plant";
import type { Excess, Totals } from "../model/totals";
import type { State } from "./state";

/** What a neighbour mends: it shrinks one truck's excess without adding to another's, or brings a short quota closer. */
export type Repair = Excess["kind"] | "quota";

/** Why a neighbour is acceptable: it scores higher, it is a repair, or a rule of the user's own says so. */
export type Reason = "score" | Repair | "rule";

export interface Acceptance {
  readonly kind: "report" | "score" | "own";
  reason(gain: number, repairs: Repair | undefined): Reason | undefined;
}

export const AS_REPORT: Acceptance = {
  kind: "report",
  // 27-38: take a neighbour that scores higher, or that makes an infeasible plan less so
  reason: (gain, repairs) => (gain > 0 ? "score" : repairs),
};

/** A change in a state's score. Rounding makes equal scores differ a little, which must not count as a gain. */
export function gainOf({ revenue, cost, profit, score }: State, change: number): number {
  return Math.abs(change) <= 1e-9 + 1e-13 * (revenue + cost + profit - score) ? 0 : change;
}

export function repairOf(before: Totals, after: Totals): Repair | undefined {
  // 28: did an overloaded truck get lighter? (didCapacitiesLeftImproved)
  const eased = before.excesses.find(({ litres }, at) => anyFalls(litres, after.excesses[at].litres));
  if (eased && !after.excesses.some(({ litres }, at) => anyFalls(litres, before.excesses[at].litres)))
    return eased.kind;
  // 29: did a short quota come closer? (didQuotasDiffImproved)
  return anyFalls(before.shortfalls, after.shortfalls) ? "quota" : undefined;
}

export function anyFalls(from: readonly number[], to: readonly number[]): boolean {
  return from.some((litres, at) => to[at] < litres - TOLERANCE);
}
