import { Random } from "../helpers/random";
import { outranks, type Merit } from "../model/runs/ranking";
import { CostEvaluator } from "./solution/cost-evaluator";
import type { ProblemData } from "./solution/problem-data";
import { Route } from "./solution/route";
import { RouteSet } from "./solution/route-set";
import { WorkingSolution } from "./solution/working-solution";

const COMMITS_BETWEEN_RECOUNTS = 2048;

/** What all parts of a search share: the working solution, its evaluator, the random numbers and the best plan. */
export class SearchState {
  readonly solution: WorkingSolution;
  readonly evaluator: CostEvaluator;
  readonly random: Random;
  /** The best feasible plan so far or, failing that, the least violated. */
  readonly incumbent: Merit & { readonly routes: readonly Route[]; profit: number; violation: number };
  /** The routes that have changed since the incumbent was copied. */
  private readonly stale: RouteSet;
  private commits = 0;

  constructor(
    readonly data: ProblemData,
    seed: number,
  ) {
    const { trucks } = data.instance;
    this.solution = new WorkingSolution(data);
    this.evaluator = new CostEvaluator(this.solution);
    this.random = new Random(seed, "search");
    this.incumbent = { routes: trucks.map((truck) => new Route(data, truck)), profit: -Infinity, violation: Infinity };
    this.stale = new RouteSet(trucks.length);
  }

  /** Commits the changes. No farm may be unassigned, and the evaluator must be fresh. */
  accept(): void {
    const { solution, evaluator, incumbent, stale } = this;
    stale.addAll(solution.changed);
    solution.commit();
    if (++this.commits % COMMITS_BETWEEN_RECOUNTS === 0) {
      solution.recount();
      evaluator.refresh();
    }
    const violation = evaluator.violation();
    const profit = evaluator.profit();
    if (!outranks(violation, profit, incumbent)) return;
    for (let index = 0; index < stale.size; index++)
      incumbent.routes[stale.members[index].index].copy(stale.members[index]);
    stale.clear();
    incumbent.violation = violation;
    incumbent.profit = profit;
  }

  reject(): void {
    this.solution.undo();
    this.evaluator.refresh();
  }
}
