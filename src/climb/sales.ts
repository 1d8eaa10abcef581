import { excess, sell, type SalesTerms } from "../model/plant";
import { plantBlends } from "../model/rules";

/** The plant's side of the score, for given deliveries. */
export interface Sales {
  readonly revenue: number;
  /** Litres under quota, by rank and in all. */
  readonly shortfalls: readonly number[];
  readonly shortfall: number;
}

/** Sells one set of deliveries after another, each over the last, so that pricing a neighbour allocates no lists. */
export class Till implements Sales {
  revenue = 0;
  shortfall = 0;
  readonly shortfalls: number[];
  private readonly delivered: number[];
  private readonly sold: number[];
  private readonly market: SalesTerms;

  constructor({ grades, rules }: SalesTerms) {
    // An instance's lists are frozen, and V8 reads frozen lists slowly.
    this.market = { grades: [...grades], rules };
    this.delivered = this.market.grades.map(() => NaN);
    // A plant that does not blend sells just what it receives.
    this.sold = plantBlends(rules) ? this.delivered.slice() : this.delivered;
    this.shortfalls = this.delivered.slice();
  }

  /** Starts again from these litres of each grade. They may be changed before `sell`. */
  receive(litres: readonly number[]): number[] {
    const { delivered } = this;
    for (let rank = 0; rank < delivered.length; rank++) delivered[rank] = litres[rank];
    return delivered;
  }

  sell(): Sales {
    const { market, delivered, sold, shortfalls } = this;
    if (sold !== delivered) sell(market, delivered, sold);
    let revenue = 0;
    let shortfall = 0;
    for (let rank = 0; rank < sold.length; rank++) {
      const { price, quota } = market.grades[rank];
      revenue += sold[rank] * price;
      shortfall += shortfalls[rank] = excess(quota, sold[rank]);
    }
    this.revenue = revenue;
    this.shortfall = shortfall;
    return this;
  }
}

export function salesOf(market: SalesTerms, delivered: readonly number[]): Sales {
  const till = new Till(market);
  till.receive(delivered);
  return till.sell();
}
