import { excess, sell, type Market } from "../model/plant";

/** The plant's side of the score, for given deliveries. */
export interface Sales {
  readonly revenue: number;
  /** Litres under quota, by rank and in all. */
  readonly shortfalls: readonly number[];
  readonly shortfall: number;
}

export function salesOf(market: Market, delivered: readonly number[]): Sales {
  const shortfalls = delivered.slice();
  const revenue = sell(market, delivered, shortfalls);
  let shortfall = 0;
  for (let rank = 0; rank < shortfalls.length; rank++) {
    shortfalls[rank] = excess(market.grades[rank].quota, shortfalls[rank]);
    shortfall += shortfalls[rank];
  }
  return { revenue, shortfalls, shortfall };
}
