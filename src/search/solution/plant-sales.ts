import { sell, shortfallOf, type SalesTerms } from "../../model/plant";

/** What one plant makes of the working solution's deliveries, and would make of others. */
export class PlantSales {
  /** As of the last `update`. */
  revenue = 0;
  shortfall = 0;
  /** As of the last `sellTrial`. */
  trialRevenue = 0;
  trialShortfall = 0;
  private readonly terms: SalesTerms;
  private readonly trial: Float64Array;
  private readonly sold: Float64Array;

  /** `delivered` is a view of the totals. */
  constructor(
    { grades, rules }: SalesTerms,
    private readonly delivered: Float64Array,
  ) {
    // V8 reads frozen arrays slowly.
    this.terms = { grades: [...grades], rules };
    this.trial = new Float64Array(delivered.length);
    this.sold = new Float64Array(delivered.length);
  }

  update(): void {
    this.revenue = sell(this.terms, this.delivered, this.sold);
    this.shortfall = shortfallOf(this.terms, this.sold);
  }

  /** The deliveries by rank, as a copy for the caller to change. */
  beginTrial(): Float64Array {
    const { trial, delivered } = this;
    for (let rank = 0; rank < trial.length; rank++) trial[rank] = delivered[rank];
    return trial;
  }

  sellTrial(): void {
    this.trialRevenue = sell(this.terms, this.trial, this.sold);
    this.trialShortfall = shortfallOf(this.terms, this.sold);
  }
}
