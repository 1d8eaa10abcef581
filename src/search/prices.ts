import { excess, sell, TOLERANCE } from "../model/plant";
import type { Draft } from "./draft";
import { P } from "./tune";

/** The price of a litre of violation. It rises while the rule is broken, and falls while it is kept. */
class Penalty {
  perLitre: number;

  constructor(private readonly usual: number) {
    this.perLitre = usual;
  }

  adapt(farms: number): void {
    const factor = farms > 0 ? 1 + P.rate * P.feas * (1 + P.attack * Math.min(farms, 3)) : 1 - P.rate * (1 - P.feas);
    this.perLitre = Math.min(this.usual * 1e5, Math.max(this.usual * 1e-4, this.perLitre * factor));
  }

  reset(): void {
    this.perLitre = this.usual;
  }
}

/** What the search takes a draft to be worth: its profit, less penalties that steer it along the edge of feasibility. */
export class Prices {
  readonly overload: Penalty;
  readonly shortage: Penalty;
  readonly stranding: Penalty;
  /** From 0 to 1: how far the plant's true revenue counts, against the shadow prices. */
  firmness = 1;
  /** Of the last deliveries that `worth` saw. */
  revenue = 0;
  shortfall = 0;
  /** By grade: what one more litre has lately been worth. */
  readonly shadow: Float64Array;
  private readonly quotas: Float64Array;
  private readonly sold: Float64Array;

  constructor(
    private readonly draft: Draft,
    smallChange: number,
  ) {
    const { grades } = draft.instance;
    const usual = grades[0].price + (10 * smallChange) / draft.meanLitres;
    this.overload = new Penalty(usual);
    this.shortage = new Penalty(usual);
    this.stranding = new Penalty(100 * usual);
    this.shadow = Float64Array.from(grades, (grade) => grade.price);
    this.quotas = Float64Array.from(grades, (grade) => grade.quota);
    this.sold = new Float64Array(grades.length);
  }

  reset(): void {
    for (const penalty of [this.overload, this.shortage, this.stranding]) penalty.reset();
  }

  score(): number {
    const { cost, overload, stranded } = this.draft.totals;
    return this.worth() - cost - overload * this.overload.perLitre - stranded * this.stranding.perLitre;
  }

  /** What the draft's deliveries are worth to the plant. */
  worth(): number {
    const { delivered } = this.draft.totals;
    let linear = 0;
    for (let rank = 0; rank < delivered.length; rank++) linear += this.shadow[rank] * delivered[rank];
    return this.firmness * this.trueWorth() + (1 - this.firmness) * linear;
  }

  /** The worth if some litres were delivered at another grade, or not at all when `to` is -1. */
  worthAfter(litres: number, from: number, to: number): number {
    const { delivered } = this.draft.totals;
    const source = delivered[from];
    const sink = to < 0 ? 0 : delivered[to];
    delivered[from] -= litres;
    if (to >= 0) delivered[to] += litres;
    const worth = this.worth();
    delivered[from] = source;
    if (to >= 0) delivered[to] = sink;
    return worth;
  }

  adapt(): void {
    const { overload, stranded, delivered } = this.draft.totals;
    const worth = this.trueWorth();
    this.overload.adapt(overload > TOLERANCE ? overload / this.draft.meanLitres : 0);
    this.stranding.adapt(stranded / this.draft.meanLitres);
    const short = this.shortfall / this.draft.meanLitres;
    if (this.firmness < 1) {
      const nudge = this.draft.meanLitres / 1000;
      for (let rank = 0; rank < delivered.length; rank++) {
        const litres = delivered[rank];
        delivered[rank] += nudge;
        this.shadow[rank] += P.lrate * ((this.trueWorth() - worth) / nudge - this.shadow[rank]);
        delivered[rank] = litres;
      }
    }
    this.shortage.adapt(short);
  }

  private trueWorth(): number {
    const { quotas, sold } = this;
    this.revenue = sell(this.draft.instance, this.draft.totals.delivered, sold);
    let shortfall = 0;
    for (let rank = 0; rank < quotas.length; rank++) shortfall += excess(quotas[rank], sold[rank]);
    this.shortfall = shortfall;
    return this.revenue - shortfall * this.shortage.perLitre;
  }
}
