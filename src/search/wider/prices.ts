import { TOLERANCE } from "../../model/plant";
import { plantBlends } from "../../model/rules";
import { violationOf } from "../../model/runs/ranking";
import { Penalty, Prices } from "../prices";
import type { WideDraft } from "./draft";
import { Strain } from "./strain";
import { Stowage, type WideTrip } from "./trip";

/** A few litres of a quota may have to pay for a whole truck or point, so a price may have far to rise. */
const PATIENCE_PER_FARM = 2;
const STRICTNESS = 1000;

/** Prices that go plant by plant, and that also penalise being late, and having more cells than a trip aims at. */
export class WidePrices extends Prices {
  declare protected readonly draft: WideDraft;
  readonly strain?: Strain;
  private readonly lateness: Penalty;
  /** By plant, as of the last `appraise`: its revenue, less the penalty for its shortfall. */
  private readonly worths: Float64Array;
  private readonly trial: Stowage;
  private strictness = 1;

  constructor(draft: WideDraft, smallChange: number) {
    const patience = PATIENCE_PER_FARM * draft.hand.length;
    super(draft, smallChange, patience);
    this.strain = draft.byMean ? new Strain(draft, smallChange, patience) : undefined;
    this.lateness = new Penalty(this.usual, patience);
    this.worths = new Float64Array(draft.sales.length);
    this.trial = new Stowage(draft.nothing.length);
  }

  override appraise(): void {
    const { sales, nothing } = this.draft;
    this.revenue = this.shortfall = 0;
    for (let plant = 0; plant < sales.length; plant++) {
      this.worths[plant] = this.worth(plant, nothing, nothing);
      this.revenue += sales[plant].revenue;
      this.shortfall += sales[plant].shortfall;
    }
  }

  override score(weight = this.weight): number {
    const late = this.draft.totals.lateness * this.lateness.perLitre;
    return super.score(weight) - weight * (late + (this.strain?.penalty() ?? 0));
  }

  override profit(): number {
    return (this.strain?.asGraded(this) ?? this).revenue - this.draft.totals.cost;
  }

  override violation(): number {
    const { overload, lateness, stranded } = this.draft.totals;
    const { shortfall } = this.strain?.asGraded(this) ?? this;
    return violationOf(overload, shortfall, stranded) + (lateness >= TOLERANCE ? lateness : 0);
  }

  /** While strict, placing a farm breaks a limit only where it must. */
  setStrict(strict: boolean): void {
    this.strictness = strict ? STRICTNESS : 1;
    if (this.strain) this.strain.strictness = this.strictness;
  }

  override perLitreOver(): number {
    return this.strictness * super.perLitreOver();
  }

  /** The score lost for each further litre of lateness. */
  perLitreLate(): number {
    return this.strictness * this.weight * this.lateness.perLitre;
  }

  /** What an uncounted farm's milk adds to the score on this trip, the way there aside. */
  gain(trip: WideTrip, farm: number): number {
    const { trial } = this;
    const { delivered, overload } = trip.stowage;
    this.draft.stow(trip, farm, delivered, trial);
    const worth = this.worth(trip.plant, delivered, trial.delivered) - this.worths[trip.plant];
    const toll = this.strain?.toll(trip, farm) ?? 0;
    return this.weight * (worth - toll) - (trial.overload - overload) * this.perLitreOver();
  }

  /** No trip with room gains more by the farm, unless it may be lifted, or a quota wants it blended down. */
  mostGain(farm: number): number {
    const { draft, trial } = this;
    if (this.strain || (this.shortfall > 0 && !plantBlends(draft.instance.rules))) return Infinity;
    trial.fill(draft.grades[farm], draft.litres[farm], 0);
    let most = 0;
    for (let plant = 0; plant < this.worths.length; plant++) {
      most = Math.max(most, this.worth(plant, draft.nothing, trial.delivered) - this.worths[plant]);
    }
    return this.weight * most;
  }

  override adapt(hasty: boolean): void {
    // An aim may hide a shortfall.
    const { shortfall } = this;
    this.shortfall = (this.strain?.asGraded(this) ?? this).shortfall;
    super.adapt(hasty);
    this.shortfall = shortfall;
    this.lateness.adapt(this.draft.totals.lateness >= TOLERANCE, hasty);
    this.strain?.adapt(hasty);
  }

  private worth(plant: number, less: Float64Array, more: Float64Array): number {
    const sales = this.draft.sales[plant];
    sales.sell(less, more);
    return sales.revenue - sales.shortfall * this.shortage.perLitre;
  }
}
