// Fixed costs: a truck's is paid if it leaves home.
import { sum } from "../../helpers/sum";
import type { Route } from "../plan";
import type { Variant } from "./variant";

export function fixedCostOf({ truck, farms }: Route): number {
  return farms.length > 0 ? (truck.fixedCost ?? 0) : 0;
}

export const FIXED_COSTS: Variant = {
  amendTotals(totals) {
    totals.cost += sum(totals.tours, fixedCostOf);
  },
};
