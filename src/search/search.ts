import { diagnose } from "../model/diagnosis";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { Annealing } from "./annealing";
import { PackingSearch } from "./feasibility/packing-search";
import { GeneticSearch } from "./genetic/genetic-search";
import { IteratedLocalSearch } from "./iterated-local-search";
import { RuinRecreate } from "./operators/ruin-recreate";
import { planFrom, recordsOf, snapshotFrom } from "./solution/plans";
import { ProblemData } from "./solution/problem-data";
import type { Solver } from "./solver";
import { SearchState } from "./state";

/** With no feasible plan after the first round, or this share of the budget, each iteration spends so much on packing. */
const PACKING = { from: 0.5, effort: 2 };

/** The default method. It anneals until it has a feasible plan, and then goes on as the instance and the budget suggest. */
export class Search implements Solver {
  readonly state: SearchState;
  phase: "annealing" | "genetic search" | "iterated local search" = "annealing";
  private readonly ruinRecreate: RuinRecreate;
  private readonly annealing: Annealing;
  private packing?: PackingSearch;
  private seeking = false;
  /** The iterations of a later phase. */
  private steps?: Generator<void>;
  /** The iterations since the progress last moved, which tell how many are left. */
  private lately = 0;

  constructor(
    instance: Instance,
    private readonly seed: number,
    from?: Plan,
  ) {
    const data = new ProblemData(instance);
    this.state = new SearchState(data, seed);
    this.ruinRecreate = new RuinRecreate(this.state);
    this.annealing = new Annealing(this.state, this.ruinRecreate, from && recordsOf(data, from));
  }

  get best(): number {
    const { violation, profit } = this.state.incumbent;
    return violation === 0 ? profit : -Infinity;
  }

  step(progress: number): void {
    if (!this.steps) this.choosePhase(progress);
    this.state.progress = progress;
    if (this.steps) return void this.steps.next();
    if (this.state.incumbent.violation > 0) this.seekFeasible();
    this.annealing.step();
  }

  current(): ReturnType<Solver["current"]> {
    const { evaluator } = this.state;
    return { score: evaluator.score(1), profit: evaluator.profit(), feasible: evaluator.violation() === 0 };
  }

  stops(): number[] {
    return snapshotFrom(this.state.data, this.state.solution.routes);
  }

  bestPlan(): Plan {
    return planFrom(this.state.data, this.state.incumbent.routes);
  }

  /** Goes on from a plan that was found elsewhere. */
  adopt(plan: Plan): void {
    this.annealing.adopt(recordsOf(this.state.data, plan));
  }

  private choosePhase(progress: number): void {
    const { state, ruinRecreate, annealing } = this;
    const left = progress > state.progress ? (this.lately * (1 - progress)) / (progress - state.progress) : 0;
    this.lately = progress > state.progress ? 1 : this.lately + 1;
    if (state.incumbent.violation > 0) return;
    if (IteratedLocalSearch.appliesTo(state.data)) {
      this.phase = "iterated local search";
      this.steps = new IteratedLocalSearch(state, ruinRecreate).run();
    } else if (annealing.round.number > 0 && GeneticSearch.appliesTo(state.data, left)) {
      annealing.tight = false;
      this.phase = "genetic search";
      this.steps = new GeneticSearch(state, ruinRecreate, annealing).run(left);
    }
  }

  private seekFeasible(): void {
    const { annealing } = this;
    const { instance } = this.state.data;
    if (!this.seeking && (annealing.round.number > 0 || this.state.progress >= PACKING.from)) {
      this.seeking = annealing.tight = true;
      if (PackingSearch.appliesTo(instance) && diagnose(instance).length === 0)
        this.packing = new PackingSearch(this.bestPlan(), this.seed);
    }
    const found = this.packing?.advance(PACKING.effort, this.state.incumbent.violation);
    if (found) this.adopt(found);
  }
}
