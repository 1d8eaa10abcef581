import { Climber, type ClimbOptions } from "../climb/climber";
import type { State } from "../climb/state";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { Random } from "../model/random";
import type { Solver } from "../search/solver";
import { better } from "./states";

/** Repairs may lower the score, so a climb can go round in circles. This many tries a farm is ample for any other. */
const TRIES_PER_FARM = 50;

/** One climb after another. An iteration is one try of one move. */
export class Climbs implements Solver {
  best = -Infinity;
  private readonly random: Random;
  private climber: Climber;
  private record: State | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly options: ClimbOptions & { seed: number },
    private restarts: number,
    /** Where the next climb begins, given the best state of the last. Nothing stands for a random start. */
    private readonly nextStart?: (peak: State, random: Random) => Plan | undefined,
  ) {
    this.random = new Random(options.seed, "restarts");
    this.climber = this.climb(options.seed, options.from);
  }

  get finished(): boolean {
    return this.climber.done && this.restarts === 0;
  }

  step(): void {
    if (this.climber.done) {
      const peak = this.peak();
      this.record = better(this.record ?? peak, peak);
      this.climber = this.climb(this.random.below(2 ** 42), this.nextStart?.(peak, this.random));
      this.restarts--;
    }
    this.best = Math.max(this.best, this.climber.step()?.best ?? -Infinity);
  }

  current(): ReturnType<Solver["current"]> {
    const { score, profit, feasible } = this.climber.latest;
    return { score, profit, feasible };
  }

  bestPlan(): Plan {
    const peak = this.peak();
    return better(this.record ?? peak, peak).plan();
  }

  private peak(): State {
    return this.climber
      .result()
      .history.map(({ state }) => state)
      .reduce(better);
  }

  private climb(seed: number, from: ClimbOptions["from"]): Climber {
    const iterations = 1000 + TRIES_PER_FARM * this.instance.farms.length;
    const climber = new Climber(this.instance, { ...this.options, seed, from, iterations });
    this.best = Math.max(this.best, climber.latest.best ?? -Infinity);
    return climber;
  }
}
