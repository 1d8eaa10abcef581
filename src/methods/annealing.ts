import type { ClimbOptions } from "../climb/climber";
import type { Move } from "../climb/move";
import { resolveMoves } from "../climb/moves";
import { randomStart, warmStart } from "../climb/start";
import { State } from "../climb/state";
import { sum } from "../model/evaluate";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { Random } from "../model/random";
import { planIn } from "../model/result";
import type { Solver } from "../search/solver";
import { better, propose } from "./states";

/** The first and last temperatures, as shares of what a random move changes in travel. */
const HOT = 0.5;
const COLD = 0.005;
const SAMPLES = 200;
/** Draws for each farm. */
const PATIENCE = 500;

/** Simulated annealing, after Soto (2019). An iteration draws one neighbour, and may take it even if it is worse. */
export class Annealing implements Solver {
  private readonly random: Random;
  private readonly moves: readonly Move[];
  private readonly usualChange: number;
  private state: State;
  private record: State;
  private draws = 0;

  constructor(instance: Instance, { seed, from, moves }: ClimbOptions & { seed: number }) {
    this.random = new Random(seed);
    this.moves = resolveMoves(moves);
    this.state = this.record = State.of(from ? warmStart(instance, planIn(from)) : randomStart(instance, this.random));
    const sample = Array.from({ length: SAMPLES }, () => propose(this.state, this.moves, this.random) ?? []).flat();
    this.usualChange = sum(sample, ({ travel }) => Math.abs(travel)) / sample.length || 1;
  }

  get best(): number {
    return this.record.feasible ? this.record.profit : -Infinity;
  }

  step(progress: number): void {
    const { instance } = this.state;
    // No move changes how many routes a grade has, so a start that stays infeasible is given up.
    if (++this.draws % (PATIENCE * instance.farms.length) === 0 && !this.record.feasible) {
      this.state = State.of(randomStart(instance, this.random));
      this.record = better(this.record, this.state);
    }
    const proposal = propose(this.state, this.moves, this.random);
    if (!proposal) return;
    const temperature = this.usualChange * HOT * (COLD / HOT) ** progress;
    // The score's own penalty can be less than a litre earns, so each litre of violation also forfeits the best price.
    const forfeit = (proposal.milk.overload + proposal.milk.shortfall) * instance.grades[0].price;
    if (proposal.gain - forfeit < temperature * Math.log(this.random.next())) return;
    this.state = proposal.take();
    this.record = better(this.record, this.state);
  }

  current(): ReturnType<Solver["current"]> {
    const { score, profit, feasible } = this.state;
    return { score, profit, feasible };
  }

  bestPlan(): Plan {
    return this.record.plan();
  }
}
