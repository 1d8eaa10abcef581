import { zeros } from "../helpers/sum";
import type { Farm, Instance } from "./instance";
import { sell, shortfallOf } from "./plant";
import type { Tour } from "./tour";
import * as variants from "./variants";

/** One kind of limit, and the litres by which each tour passes it. */
export interface Excess {
  readonly kind: "overload" | variants.ExcessKind;
  readonly litres: readonly number[];
}

/** What some tours earn together, and how far they break the limits. `evaluate` and the climber both rest on this. */
export class Totals {
  /** Litres that reach the plant as each grade, by rank. */
  readonly delivered: readonly number[];
  readonly revenue: number;
  readonly travel: number = 0;
  /** Travel, and whatever else the plan pays for. */
  readonly cost: number;
  readonly excesses: readonly Excess[];
  /** The excesses together. */
  readonly overload: number = 0;
  /** Litres under quota, by rank and together: constraint (15). */
  readonly shortfalls: readonly number[];
  readonly shortfall: number;

  constructor(
    readonly instance: Instance,
    readonly tours: readonly Tour[],
  ) {
    const delivered = zeros(instance.grades.length);
    // 3-5: add up the routes (these are lines of evaluateSolution, and the others of evaluateRoute)
    for (const { grade, load, cost } of tours) {
      if (grade) delivered[grade.rank] += load;
      this.travel += cost;
    }
    // 13: sell each load at the price of its grade
    const [sold, shortfalls] = [delivered.slice(), delivered.slice()];
    this.revenue = sell(instance, delivered, sold);
    // 18: see whether the milk falls short of the quotas
    this.shortfall = shortfallOf(instance, sold, shortfalls);
    this.shortfalls = shortfalls;
    this.delivered = delivered;
    this.cost = this.travel;
    this.excesses = [{ kind: "overload", litres: tours.map((tour) => tour.overload) }];
    for (const variant of variants.of(instance)) variant.amendTotals?.(this);
    for (const { litres } of this.excesses) this.overload += litres.reduce((all, each) => all + each, 0);
  }

  /** Objective (1). */
  get profit(): number {
    return this.revenue - this.cost;
  }

  uncollected(): Farm[] {
    const collected = new Uint8Array(this.instance.sites.length);
    for (const tour of this.tours) for (const farm of tour.farms) collected[farm.node] = 1;
    return this.instance.farms.filter((farm) => !collected[farm.node]);
  }

  /** Whether every farm that must be collected is, by a truck that may: constraints (5) and (16). */
  get lawful(): boolean {
    const { instance, tours } = this;
    const collected = tours.reduce((farms, tour) => farms + tour.farms.length, 0);
    return (
      (instance.rules.collect === "optional" || collected === instance.farms.length) &&
      tours.every((tour) => tour.lawful)
    );
  }

  /** For tours that use each farm and each truck once at most. */
  get feasible(): boolean {
    return this.overload === 0 && this.shortfall === 0 && this.lawful;
  }
}
