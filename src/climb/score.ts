// Section 6.2, the report's evaluateSolution. The model adds up the routes; the penalties are the climber's own.
import type { Totals } from "../model/totals";

/** What the score takes off for each litre over a capacity, and for each litre under a quota. */
export interface Penalties {
  readonly overload: number;
  readonly shortfall: number;
}

export const REPORT_PENALTIES: Penalties = Object.freeze({ overload: 1, shortfall: 1 });

export type Terms = Pick<Totals, "revenue" | "cost" | "overload" | "shortfall">;

/** It is linear, so it serves for a plan and for a change alike. */
export function scoreOf({ revenue, cost, overload, shortfall }: Terms, penalties: Penalties): number {
  // 13-14: the quality is what the milk sells for, less the distance
  let score = revenue - cost;
  // 15-17: take off the litres over capacity
  score -= penalties.overload * overload;
  // 18-20: take off the litres under quota
  score -= penalties.shortfall * shortfall;
  return score;
}
