import { InputError, quote } from "../helpers/errors";
import { sum } from "../helpers/sum";
import { evaluate } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { planOf, type Plan } from "../model/plan";
import { TOLERANCE } from "../model/plant";

/** A long computation. It yields every few milliseconds, and whoever runs it may stop there. */
export type Work<Value = void> = Generator<void, Value, void>;

/** Profits that differ by less than this share of the money involved count as equal. */
const PRECISION = 1e-9;
/** A smaller gain is only rounding, as when a route is driven the other way. */
const NOISE = 1e-13;

/** What is known so far: the best plan, and a profit that no plan exceeds. */
export class Standing {
  plan: Plan;
  /** -Infinity until there is a feasible plan. */
  profit = -Infinity;
  /** Only a bound above this leaves room for a better plan. */
  cutoff = -Infinity;
  /** Linear programs solved. */
  iterations = 0;
  private ceiling = Infinity;

  constructor(
    readonly instance: Instance,
    start: Plan = planOf(instance, []),
  ) {
    this.plan = start;
    this.offer(start);
  }

  get proved(): boolean {
    return this.ceiling <= this.cutoff;
  }

  get bound(): number {
    return this.proved ? this.profit : this.ceiling;
  }

  /** Keeps the plan if `evaluate` finds it feasible and better. */
  offer(plan: Plan): void {
    const { feasible, profit, revenue, cost } = evaluate(plan);
    if (!feasible || profit <= this.profit + NOISE * (revenue + cost)) return;
    this.plan = plan;
    this.profit = profit;
    const drops = dropsOf(this.instance) * this.instance.grades[0].price;
    this.cutoff = profit + PRECISION * (revenue + cost) + drops;
  }

  /** Records that no plan, unless it is no better than the best one here, earns more than `bound`. */
  tighten(bound: number): void {
    if (bound < this.ceiling) this.ceiling = bound;
  }
}

/** Every bound allows each truck and each quota the drop that `evaluate` allows it. */
export function dropsOf({ grades, plants, trucks }: Instance): number {
  return TOLERANCE * (grades.length * plants.length + trucks.length);
}

export function totalLitres({ farms }: Pick<Instance, "farms">): number {
  return sum(farms, (farm) => farm.litres);
}

export function checkTime(time: unknown): number {
  if (typeof time === "number" && time >= 0) return time;
  throw new InputError(`time is ${quote(time)}. Give a number of seconds, 0 or more.`);
}

export function checkSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw new InputError(`signal is ${quote(signal)}. Give an AbortSignal.`);
}

export function litresByGrade({ grades, farms }: Instance): number[] {
  return grades.map(({ rank }) => totalLitres({ farms: farms.filter((farm) => farm.grade.rank === rank) }));
}

/** Runs several works by turns until all have ended, each for its share of the time. A share of 0 goes last. */
export function* byTurns(works: readonly { work: Work<unknown>; share: number }[]): Work {
  try {
    for (let left = works.map((each) => ({ ...each, clock: each.share > 0 ? 0 : Infinity })); left.length > 0; yield) {
      const next = left.reduce((least, runner) => (runner.clock < least.clock ? runner : least));
      const began = performance.now();
      if (next.work.next().done) left = left.filter((runner) => runner !== next);
      if (next.share > 0) next.clock += (performance.now() - began) / next.share;
    }
  } finally {
    for (const { work } of works) work.return(undefined);
  }
}
