import { Random } from "../../helpers/random";
import type { Instance } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { plantBlends } from "../../model/rules";
import { gradeOf } from "../../model/tour";
import { GradeAssigner } from "./grade-assignment";
import { Packing, type Loads } from "./packing";
import { loadsOf, routed } from "./routed";
import { Repartition } from "./repartition";

/** Moves for each farm that may pass without a gain before an attempt ends, and the growth of that with each attempt. */
const PATIENCE = { perFarm: 10, growth: 1.02 };
/** No one setting suits every fleet, so each attempt draws its own. Temperatures are in usual farms. */
const TEMPERATURE = { least: 0.003, most: 0.1 };
const LOOSE = { least: 7, most: 10 };
const MOVES_PER_TRUCK_BETWEEN_WEIGHINGS = 2;
/** By about this share, a new attempt may be more violated than the last and still replace it. */
const LENIENCE = 0.7;

interface Attempt {
  readonly loads: Loads;
  readonly violation: number;
}

/**
 * Looks for loads that fit the trucks and the quotas, whatever the roads. It repacks the trucks of a given plan, and when that stalls,
 * gives some of them other grades and repacks again. Its effort is counted in moves of a usual size, never in time.
 */
export class PackingSearch {
  private readonly instance: Instance;
  private readonly random: Random;
  private readonly work: Generator<number, never>;
  private patience: number;
  private credit = 0;
  /** The violation of the last plan that it gave. */
  private least = Infinity;
  private latest?: Attempt;

  constructor(
    private readonly start: Plan,
    seed: number,
  ) {
    this.instance = start.instance;
    this.random = new Random(seed, "repair");
    this.patience = PATIENCE.perFarm * this.instance.farms.length;
    this.work = this.attempts();
  }

  /** It packs by the report's rules, which say too little about compartments, and about cells if no plant blends. */
  static appliesTo({ trucks, rules }: Instance): boolean {
    const divided = trucks.some(({ compartments = [] }) => compartments.length > 1);
    return !divided && (rules.grading !== "mean" || plantBlends(rules));
  }

  /** Works a little more. It gives a plan if an attempt has just ended with fewer litres of violation than `toBeat`. */
  advance(effort: number, toBeat: number): Plan | undefined {
    if (this.least === 0) return undefined;
    for (this.credit += effort; this.credit > 0 && !this.latest;) this.credit -= this.work.next().value;
    const { latest } = this;
    this.latest = undefined;
    if (!latest || latest.violation >= Math.min(toBeat, this.least)) return undefined;
    this.least = latest.violation;
    return routed(this.start, latest.loads);
  }

  private *attempts(): Generator<number, never> {
    const { instance, random } = this;
    let current = (this.latest = yield* this.repack(new Packing(instance, loadsOf(this.start))));
    yield 1;
    for (const assigner = new GradeAssigner(instance, random); ; this.patience *= PATIENCE.growth) {
      const held = current.loads.map((load) => (load.length > 0 ? gradeOf(load) : random.pick(instance.grades))!.rank);
      const targets = yield* assigner.next(held);
      // Mostly a few farms are unloaded, and now and then nearly all, or every attempt would end in the same place.
      const unloaded = random.next() ** 3;
      const kept = current.loads.map((load) => load.filter(() => random.next() >= unloaded));
      const regraded = yield* this.repack(new Packing(instance, kept, targets));
      const found = (this.latest = yield* this.repack(new Packing(instance, regraded.loads)));
      if (found.violation <= current.violation * (1 - LENIENCE * Math.log(1 - random.next()))) current = found;
      yield 1;
    }
  }

  private *repack(packing: Packing): Generator<number, Attempt> {
    const { random } = this;
    const temperature =
      packing.meanLitres * TEMPERATURE.least * (TEMPERATURE.most / TEMPERATURE.least) ** random.next();
    const repartition = new Repartition(
      packing,
      random,
      LOOSE.least + random.below(LOOSE.most - LOOSE.least + 1),
      temperature,
    );
    let best = { loads: packing.loads(), violation: packing.violation };
    for (let moves = 1, lastGain = 0; moves < lastGain + this.patience && best.violation > 0; moves++) {
      yield repartition.move();
      if (moves % (MOVES_PER_TRUCK_BETWEEN_WEIGHINGS * packing.tanks.length) === 0) packing.updateWeights();
      if (packing.violation >= best.violation) continue;
      best = { loads: packing.loads(), violation: packing.violation };
      lastGain = moves;
    }
    return best;
  }
}
