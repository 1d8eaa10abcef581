import { diagnose } from "../model/diagnosis";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { featuresOf } from "../model/variants/features";
import { plantBlends } from "../model/rules";
import { Annealing } from "./annealing";
import { FeasibilitySearch } from "./feasibility/feasibility-search";
import { GeneticSearch } from "./genetic/genetic-search";
import { RuinRecreate } from "./operators/ruin-recreate";
import { planFrom, recordsOf, snapshotFrom } from "./solution/plans";
import { ProblemData } from "./solution/problem-data";
import type { RouteTerm } from "./solution/route-terms";
import type { Solver } from "./solver";
import { SearchState } from "./state";

/** With no feasible plan after the first round, or this share of the budget, each iteration spends so much on finding one. */
const FEASIBILITY = { from: 0.5, effort: 2 };

/** The default method. It anneals, and hands over to the genetic search once it has a feasible plan, if that applies. */
export class Search implements Solver {
  readonly state: SearchState;
  private readonly ruinRecreate: RuinRecreate;
  private readonly annealing: Annealing;
  private feasibility?: FeasibilitySearch;
  private genetic?: { search: GeneticSearch; steps: Generator<void> };
  private progress = 0;
  /** The iterations since `progress` last moved, which tell how many are left. */
  private lately = 0;

  constructor(
    instance: Instance,
    private readonly seed: number,
    from?: Plan,
    terms?: readonly RouteTerm[],
  ) {
    const data = new ProblemData(instance, terms);
    this.state = new SearchState(data, seed);
    this.ruinRecreate = new RuinRecreate(this.state);
    this.annealing = new Annealing(this.state, this.ruinRecreate, from && recordsOf(data, from));
  }

  get best(): number {
    const { violation, profit } = this.state.incumbent;
    return violation === 0 ? profit : -Infinity;
  }

  get phase(): "annealing" | "genetic" {
    return this.genetic ? "genetic" : "annealing";
  }

  step(progress: number): void {
    if (progress > this.progress) this.advanceTo(progress);
    this.lately++;
    if (this.genetic) return void this.genetic.steps.next();
    if (this.state.incumbent.violation > 0) this.seekFeasible(progress);
    this.annealing.step(progress);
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
  adopt(plan: Plan, progress: number): void {
    this.annealing.adopt(recordsOf(this.state.data, plan), progress);
  }

  private advanceTo(progress: number): void {
    const { state, annealing } = this;
    const left = (this.lately * (1 - progress)) / (progress - this.progress);
    [this.progress, this.lately] = [progress, 0];
    const ready = annealing.round.number > 0 && this.best > -Infinity;
    if (!this.genetic && ready && GeneticSearch.appliesTo(state.data, left)) {
      const search = new GeneticSearch(state, this.ruinRecreate, annealing);
      this.genetic = { search, steps: search.run(left) };
    }
    if (this.genetic) this.genetic.search.progress = progress;
  }

  private seekFeasible(progress: number): void {
    const { annealing } = this;
    const { instance } = this.state.data;
    if (!annealing.urgent && (annealing.round.number > 0 || progress >= FEASIBILITY.from)) {
      annealing.urgent = true;
      const suits = featuresOf(instance).every((feature) =>
        feature === "gradual blending"
          ? plantBlends(instance.rules)
          : feature !== "route times" && feature !== "several plants",
      );
      if (suits && diagnose(instance).length === 0)
        this.feasibility = new FeasibilitySearch(this.bestPlan(), this.seed);
      annealing.warm ||= this.feasibility !== undefined;
    }
    const found = this.feasibility?.advance(FEASIBILITY.effort, this.state.incumbent.violation);
    if (found) this.adopt(found, progress);
  }
}
