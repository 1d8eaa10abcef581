import { excess, sell, type Market } from "../model/plant";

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
  private readonly market: Market;

  constructor({ grades, rules }: Market) {
    // An instance's lists are frozen, and V8 reads frozen lists slowly.
    this.market = { grades: [...grades], rules };
    this.delivered = grades.map(() => NaN);
    this.shortfalls = grades.map(() => NaN);
  }

  /** Starts again from these litres of each grade. They may be changed before `sell`. */
  receive(litres: readonly number[]): number[] {
    const { delivered } = this;
    for (let rank = 0; rank < delivered.length; rank++) delivered[rank] = litres[rank];
    return delivered;
  }

  sell(): Sales {
    const { market, shortfalls } = this;
    this.revenue = sell(market, this.delivered, shortfalls);
    this.shortfall = 0;
    for (let rank = 0; rank < shortfalls.length; rank++) {
      shortfalls[rank] = excess(market.grades[rank].quota, shortfalls[rank]);
      this.shortfall += shortfalls[rank];
    }
    return this;
  }
}

export function salesOf(market: Market, delivered: readonly number[]): Sales {
  const till = new Till(market);
  till.receive(delivered);
  return till.sell();
}
