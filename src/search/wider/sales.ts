import { sell, shortfallOf, type SalesTerms } from "../../model/plant";

/** One plant's trade in what the draft delivers to it. */
export class Sales {
  /** As of the last `sell`. */
  revenue = 0;
  shortfall = 0;
  private readonly changed: Float64Array;
  private readonly sold: Float64Array;

  /** `delivered` is a view of the draft's totals. */
  constructor(
    readonly market: SalesTerms,
    readonly delivered: Float64Array,
  ) {
    this.changed = new Float64Array(delivered.length);
    this.sold = new Float64Array(delivered.length);
  }

  /** As if `less` were not delivered, and `more` were. */
  sell(less: Float64Array, more: Float64Array): void {
    const { changed, delivered, market, sold } = this;
    for (let rank = 0; rank < changed.length; rank++) changed[rank] = delivered[rank] - less[rank] + more[rank];
    this.revenue = sell(market, changed, sold);
    this.shortfall = shortfallOf(market, sold);
  }
}
