import { Component } from "./operators/operator";
import type { RuinRecreate } from "./operators/ruin-recreate";
import { buildBySavings } from "./operators/savings";
import { cooled, firstRound, nextRound, nextTightRound, shortPolish, type Round } from "./rounds";
import type { RouteRecord } from "./solution/route";
import type { SearchState } from "./state";

/** Temperatures, in the cost scale: at the start of a round, at the start of a polish, and at the end of either. */
const HOT = 3;
const WARM = 0.7;
const COLD = 0.03;
/** A lenient round first prices the regrading of a usual farm at this multiple of the cost scale, and in full from `until` on. */
const LENIENT = { regrading: 2.5, until: 0.9 };
/** In a tight round the temperature is the cost scale, and the penalty for a usual farm's litres grows between these multiples of it. */
const TIGHT = { first: 6, last: 60 };
/** Where feasible plans are rare, this share of the ruins are recreated by a tree search. */
const TREE_SHARE = 0.5;
const ITERATIONS_BETWEEN_COOLINGS = 8;

/** Ruin and recreate under simulated annealing, in rounds. */
export class Annealing extends Component {
  round: Round;
  /** Whether feasible plans have proved rare, so that tight rounds take the place of the usual ones. */
  tight = false;
  /** Whether the first plan was a good one, which the last round should polish however few there were. */
  private readonly warm: boolean;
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
    const { instance, meanLitres, costScale, mustCollect, isLarge } = this.data;
    const regrading =
      ((instance.grades[0].price - instance.grades.at(-1)!.price) / instance.grades.length) * meanLitres;
    // Where farms are optional, milk that counts for less would simply be left behind.
    this.lenientWeight = mustCollect ? Math.min(1, (LENIENT.regrading * costScale) / regrading) : 1;
    this.warm = from !== undefined || isLarge;
    this.round = firstRound(this.data, this.warm);
    this.startFrom(from);
  }

  step(): void {
    if (this.iteration++ % ITERATIONS_BETWEEN_COOLINGS === 0) this.cool();
    const byTree = this.tight && this.random.next() < TREE_SHARE;
    this.ruinRecreate.attempt(this.state.nextCentre(), this.temperature, byTree);
  }

  /** Goes on from a plan that was found elsewhere. */
  adopt(records: readonly RouteRecord[]): void {
    this.round = shortPolish(
      { iteration: this.iteration, progress: this.state.progress, number: this.round.number + 1 },
      this.data,
    );
    this.startFrom(records);
  }

  /** From the best plan for a polish, and else from nothing. */
  restart(kind: Round["kind"]): void {
    this.startFrom(kind === "polish" ? this.state.incumbent.routes.map((route) => route.record()) : undefined);
  }

  /** One round, in `length` iterations. */
  *wholeRound(kind: Round["kind"], length: number): Generator<void> {
    const { iteration } = this;
    this.round = { kind, number: this.round.number + 1, iteration, progress: this.state.progress, length };
    this.restart(kind);
    while (this.iteration < iteration + length - 1) yield this.step();
    this.evaluator.milkWeight = 1;
  }

  private startFrom(records?: readonly RouteRecord[]): void {
    const { data, solution, state } = this;
    this.evaluator.milkWeight = 1;
    solution.load(records ?? solution.routes.map(() => ({ farms: [] })));
    for (let farm = 1; !records && farm <= data.farmCount; farm++) solution.unassign(farm);
    if (!records && data.isLarge && this.iteration === 0) buildBySavings(state);
    this.ruinRecreate.start();
    state.accept();
  }

  private cool(): void {
    const { iteration, evaluator, data } = this;
    const { progress, incumbent } = this.state;
    if (cooled(this.round, iteration, progress) >= 1) {
      this.tight ||= incumbent.violation > 0;
      const start = { iteration, progress, number: this.round.number + 1 };
      this.round = this.tight ? nextTightRound(this.round, start, data) : nextRound(this.round, start, data, this.warm);
      this.restart(this.round.kind);
    }
    const { kind } = this.round;
    const share = cooled(this.round, iteration, progress);
    if (kind === "tight") {
      // Adaptive penalties would rise without end here, and freeze the search.
      evaluator.suspendPenalties();
      const penalty = data.costScale * TIGHT.first ** (1 - share) * TIGHT.last ** share;
      evaluator.milkWeight = penalty / (evaluator.initialPenalty * data.meanLitres);
      this.temperature = data.costScale;
      return;
    }
    this.temperature = data.costScale * (kind === "polish" ? WARM : HOT) ** (1 - share) * COLD ** share;
    if (kind === "lenient") evaluator.milkWeight = this.lenientWeight ** Math.max(0, 1 - share / LENIENT.until);
    evaluator.updatePenalties(this.tight);
  }
}
