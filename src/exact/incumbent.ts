// The incumbent and the dual bound, which every part of the prover shares.
import { evaluate } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { planOf, type Plan } from "../model/plan";
import { TOLERANCE } from "../model/plant";

/** Profits that differ by less than this share of the money involved count as equal. */
const PRECISION = 1e-9;
/** A smaller gain is only rounding, as when a route is driven the other way. */
const NOISE = 1e-13;

/** The best plan so far, and a profit that no plan exceeds. */
export class Incumbent {
  plan: Plan;
  /** -Infinity until there is a feasible plan. */
  profit = -Infinity;
  /** Only a bound above this leaves room for a better plan. */
  cutoff = -Infinity;
  /** Linear programs solved. */
  iterations = 0;
  private dualBound = Infinity;

  constructor(
    readonly instance: Instance,
    start: Plan = planOf(instance, []),
  ) {
    this.plan = start;
    this.offer(start);
  }

  get proved(): boolean {
    return this.dualBound <= this.cutoff;
  }

  get bound(): number {
    return this.proved ? this.profit : this.dualBound;
  }

  /** Keeps the plan if `evaluate` finds it feasible and better. */
  offer(plan: Plan): void {
    const { feasible, profit, revenue, cost } = evaluate(plan);
    if (!feasible || profit <= this.profit + NOISE * (revenue + cost)) return;
    this.plan = plan;
    this.profit = profit;
    const tolerance = toleranceOf(this.instance) * this.instance.grades[0].price;
    this.cutoff = profit + PRECISION * (revenue + cost) + tolerance;
  }

  /** Records that no plan, unless it is no better than the best one here, earns more than `bound`. */
  tighten(bound: number): void {
    if (bound < this.dualBound) this.dualBound = bound;
  }
}

/** Every bound allows each truck and each quota the tolerance that `evaluate` allows it. */
export function toleranceOf({ grades, plants, trucks }: Instance): number {
  return TOLERANCE * (grades.length * plants.length + trucks.length);
}
