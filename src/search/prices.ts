import { excess, sell, TOLERANCE } from "../model/plant";
import { violationOf } from "../model/runs/ranking";
import type { Draft } from "./draft";

/** Penalties settle where a rule is kept this share of the time, and move by about this share in a step. */
const KEPT_SHARE = 0.65;
const STEP = 0.005;
/** The step for a search that has found it hard to be feasible at all. */
const HASTY_STEP = 0.1;

/** The price of a litre of violation. It rises while the rule is broken, and falls while it is kept. */
export class Penalty {
  perLitre: number;
  private brokenFor = 0;

  /** With each `patience` steps in a row that the rule is broken, the price rises faster. */
  constructor(
    private readonly usual: number,
    private readonly patience: number,
  ) {
    this.perLitre = usual;
  }

  adapt(broken: boolean, hasty: boolean): void {
    this.brokenFor = broken ? this.brokenFor + 1 : 0;
    const step = hasty ? HASTY_STEP : Math.min(HASTY_STEP, STEP * (1 + this.brokenFor / this.patience));
    const factor = broken ? 1 + step * KEPT_SHARE : 1 - step * (1 - KEPT_SHARE);
    this.perLitre = Math.min(this.usual * 1e6, Math.max(this.usual * 1e-4, this.perLitre * factor));
  }
}

/** What the search takes a draft to be worth: its profit, less penalties that steer it along the edge of feasibility. */
export class Prices {
  /** How much milk counts against travel. Below 1, a trade of volumes need not come out even to be tried. */
  weight = 1;
  /** A factor on all penalties. A descent, which cannot step down to mend a rule, raises it until the rule is kept. */
  severity = 1;
  /** As of the last `appraise`. */
  revenue = 0;
  shortfall = 0;
  /** What a litre of violation costs at first. */
  protected readonly usual: number;
  protected readonly overload: Penalty;
  protected readonly shortage: Penalty;
  private readonly stranding: Penalty;
  private readonly quotas: Float64Array;
  private readonly sold: Float64Array;
  private readonly regraded: Float64Array;

  constructor(
    protected readonly draft: Draft,
    smallChange: number,
    patience = Infinity,
  ) {
    const { grades } = draft.instance;
    const usual = (this.usual = grades[0].price + (10 * smallChange) / draft.meanLitres);
    this.overload = new Penalty(usual, patience);
    this.shortage = new Penalty(usual, patience);
    this.stranding = new Penalty(100 * usual, patience);
    this.quotas = Float64Array.from(grades, (grade) => grade.quota);
    this.sold = new Float64Array(grades.length);
    this.regraded = new Float64Array(grades.length);
  }

  /** Brings `revenue` and `shortfall` up to date with the draft's deliveries. */
  appraise(): void {
    this.revenue = sell(this.draft.instance, this.draft.totals.delivered, this.sold);
    this.shortfall = this.shortfallOfSold();
  }

  score(weight = this.weight): number {
    const { cost, overload, stranded } = this.draft.totals;
    const penalties =
      overload * this.overload.perLitre + this.shortfall * this.shortage.perLitre + stranded * this.stranding.perLitre;
    return weight * (this.revenue - this.severity * penalties) - cost;
  }

  profit(): number {
    return this.revenue - this.draft.totals.cost;
  }

  /** In litres. */
  violation(): number {
    const { overload, stranded } = this.draft.totals;
    return violationOf(overload, this.shortfall, stranded);
  }

  /** The score lost for each further litre over a capacity. */
  perLitreOver(): number {
    return this.weight * this.severity * this.overload.perLitre;
  }

  /** The score lost if some litres are delivered at another grade, or not at all. */
  loss(litres: number, from: number, to?: number): number {
    const { regraded } = this;
    const { delivered } = this.draft.totals;
    for (let rank = 0; rank < regraded.length; rank++) regraded[rank] = delivered[rank];
    regraded[from] -= litres;
    if (to !== undefined) regraded[to] += litres;
    const revenue = sell(this.draft.instance, regraded, this.sold);
    const penalty = (this.shortfallOfSold() - this.shortfall) * this.severity * this.shortage.perLitre;
    return this.weight * (this.revenue - revenue + penalty);
  }

  adapt(hasty: boolean): void {
    const { overload, stranded } = this.draft.totals;
    this.overload.adapt(overload > TOLERANCE, hasty);
    this.shortage.adapt(this.shortfall > 0, hasty);
    this.stranding.adapt(stranded > 0, hasty);
  }

  /** The model's `shortfallOf`, on a typed array of quotas: reading the grades here slows the search measurably. */
  private shortfallOfSold(): number {
    let shortfall = 0;
    for (let rank = 0; rank < this.sold.length; rank++) shortfall += excess(this.quotas[rank], this.sold[rank]);
    return shortfall;
  }
}
