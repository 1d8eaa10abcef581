import { Component } from "./operators/operator";
import type { RuinRecreate } from "./operators/ruin-recreate";
import { cooled, firstRound, nextRound, polishFrom, type Round } from "./rounds";
import type { RouteRecord } from "./solution/route";
import type { SearchState } from "./state";

/** Temperatures, in the cost scale: at the start of a round, at the start of a polish, and at the end of either. */
const HOT = 3;
const WARM = 0.7;
const COLD = 0.03;
/** A lenient round first prices the regrading of a usual farm at this multiple of the cost scale, and in full from `until` on. */
const LENIENT = { regrading: 2.5, until: 0.9 };
/** Centres come from a window that slides over the farms, so that the distances in use stay in the cache. */
const WINDOW = { farms: 200, iterationsPerStep: 8 };
const ITERATIONS_BETWEEN_COOLINGS = 8;

/** Ruin and recreate under simulated annealing, in rounds that grow longer. */
export class Annealing extends Component {
  round: Round;
  /** Whether the last round polishes the best plan, however few there were before. */
  warm: boolean;
  /** Whether the penalties move fast. */
  urgent = false;
  private iteration = 0;
  private temperature = 0;
  /** The weight of milk at the start of a lenient round. */
  private readonly lenientWeight: number;

  constructor(
    state: SearchState,
    private readonly ruinRecreate: RuinRecreate,
    from?: readonly RouteRecord[],
  ) {
    super(state);
    const { instance, meanLitres, costScale, mustCollect, farmCount } = this.data;
    const regrading =
      ((instance.grades[0].price - instance.grades.at(-1)!.price) / instance.grades.length) * meanLitres;
    // Where farms are optional, milk that counts for less would simply be left behind.
    this.lenientWeight = mustCollect ? Math.min(1, (LENIENT.regrading * costScale) / regrading) : 1;
    this.warm = from !== undefined;
    this.round = firstRound(farmCount, this.warm);
    this.startFrom(from);
  }

  step(progress: number): void {
    const { farmCount } = this.data;
    if (this.iteration++ % ITERATIONS_BETWEEN_COOLINGS === 0) this.cool(progress);
    const offset = this.random.below(Math.min(farmCount, WINDOW.farms));
    const centre = 1 + ((Math.floor(this.iteration / WINDOW.iterationsPerStep) + offset) % farmCount);
    this.ruinRecreate.attempt(centre, this.temperature);
  }

  /** Goes on from a plan that was found elsewhere. */
  adopt(records: readonly RouteRecord[], progress: number): void {
    this.round = polishFrom(this.round, this.iteration, progress, this.data.farmCount);
    this.startFrom(records);
  }

  /** From the best plan for a polish, and else from nothing. */
  restart(kind: Round["kind"]): void {
    this.startFrom(kind === "polish" ? this.state.incumbent.routes.map((route) => route.record()) : undefined);
  }

  /** A round of a given length, whatever is left of the budget. */
  *wholeRound(kind: Round["kind"], length: number): Generator<void> {
    const { iteration } = this;
    this.round = { kind, number: this.round.number + 1, iteration, progress: 0, length };
    this.restart(kind);
    while (this.iteration < iteration + length - 1) yield this.step(0);
    this.evaluator.milkWeight = 1;
  }

  private startFrom(records?: readonly RouteRecord[]): void {
    const { solution } = this;
    this.evaluator.milkWeight = 1;
    if (records) solution.load(records);
    else
      solution.load(
        solution.routes.map(() => ({ farms: [] })),
        solution.removed.map((_, at) => at + 1),
      );
    this.ruinRecreate.start();
    this.state.accept();
  }

  private cool(progress: number): void {
    const { iteration, evaluator, data } = this;
    if (cooled(this.round, iteration, progress) >= 1) {
      this.round = nextRound(this.round, iteration, progress, data.farmCount, this.warm);
      this.restart(this.round.kind);
    }
    const { kind } = this.round;
    const share = cooled(this.round, iteration, progress);
    this.temperature = data.costScale * (kind === "polish" ? WARM : HOT) ** (1 - share) * COLD ** share;
    if (kind === "lenient") evaluator.milkWeight = this.lenientWeight ** Math.max(0, 1 - share / LENIENT.until);
    evaluator.updatePenalties(this.urgent);
  }
}
