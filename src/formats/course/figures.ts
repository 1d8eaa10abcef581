// The figures that stand beside routes in text.
import { claimsOf, type Claim } from "../claims";

const AMOUNT = String.raw`(-?\d+(?:[.,]\d+)?(?:e[+-]\d+)?|-?\d{1,3}(?:,\d{3})+\.\d+|-?\d{1,3}(?:\.\d{3})+,\d+)`;
const TOTALS = new RegExp(`^${AMOUNT} ${AMOUNT} ${AMOUNT}$`);
const OF_ROUTE = new RegExp(`^${AMOUNT}(?: ${AMOUNT}(?: L(?= ))?(?: (?![#(])(.+?))?)?(?: [#(].*)?$`);

const WORDS = { profit: "profit|ganancia|beneficio|utilidad", cost: "cost|costo|coste", revenue: "revenue|ingresos?" };
/** "Cost 27591", as a VRPLIB solution ends, or "Ganancia total: 1250.38". */
const NAMED = Object.entries(WORDS).map(
  ([figure, words]) => [figure, new RegExp(`^(?:total )?(?:${words})(?: total)? ?[:=]? ?${AMOUNT}$`, "i")] as const,
);

/** The report's first line: profit, cost and revenue. Three whole numbers may also be a route. */
export function totalsOf(line: string): Claim[] | undefined {
  const [, profit, cost, revenue] = TOTALS.exec(line) ?? [];
  const areTotals = profit !== undefined && (/[.,]/.test(line) || Number(profit) === Number(revenue) - Number(cost));
  return areTotals ? claimsOf({ profit, cost, revenue }) : undefined;
}

/** The same with no test of its sum, for a line that is known to be no route. */
export function looseTotalsOf(line: string): Claim[] {
  const [, profit, cost, revenue] = TOTALS.exec(line) ?? [];
  const named = Object.fromEntries(NAMED.map(([figure, pattern]) => [figure, pattern.exec(line)?.[1]]));
  return claimsOf(profit === undefined ? named : { profit, cost, revenue });
}

/** What follows a route's last site: its cost, its load and its grade, as far as they are given. */
export function routeFigures(tail: string, truck: number): Claim[] {
  const [, cost, load, grade] = OF_ROUTE.exec(tail) ?? [];
  return claimsOf({ cost, load, grade }, truck);
}
