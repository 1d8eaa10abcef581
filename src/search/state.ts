import { Random } from "../helpers/random";
import { outranks, type Merit } from "../model/runs/ranking";
import { CostEvaluator } from "./solution/cost-evaluator";
import type { ProblemData } from "./solution/problem-data";
import { Route } from "./solution/route";
import { RouteSet } from "./solution/route-set";
import { WorkingSolution } from "./solution/working-solution";

/** Centres come from a window that slides over the farms, so that the distances in use stay in the cache. */
const WINDOW = { farms: 200, drawsPerStep: 8 };
const COMMITS_BETWEEN_RECOUNTS = 2048;

/** What all parts of a search share: the working solution, its evaluator, the random numbers and the best plan. */
export class SearchState {
  readonly solution: WorkingSolution;
  readonly evaluator: CostEvaluator;
  readonly random: Random;
  /** The best feasible plan so far or, failing that, the least violated. */
  readonly incumbent: Merit & { readonly routes: readonly Route[]; profit: number; violation: number };
  /** The share of the budget that is spent, from 0 to below 1. */
  progress = 0;
  /** The routes with accepted changes, since a caller last cleared this. */
  readonly accepted: RouteSet;
  /** The routes that have changed since the incumbent was copied. */
  private readonly stale: RouteSet;
  private commits = 0;
  private centres = 0;

  constructor(
    readonly data: ProblemData,
    seed: number,
  ) {
    const { trucks } = data.instance;
    this.solution = new WorkingSolution(data);
    this.evaluator = new CostEvaluator(this.solution);
    this.random = new Random(seed, "search");
    this.incumbent = { routes: trucks.map((truck) => new Route(data, truck)), profit: -Infinity, violation: Infinity };
    this.accepted = new RouteSet(trucks.length);
    this.stale = new RouteSet(trucks.length);
  }

  /** A farm around which to ruin. */
  nextCentre(): number {
    const { farmCount } = this.data;
    const first = Math.floor(this.centres++ / WINDOW.drawsPerStep);
    return 1 + ((first + this.random.below(Math.min(farmCount, WINDOW.farms))) % farmCount);
  }

  /** Commits the changes. No farm may be unassigned, and the evaluator must be fresh. */
  accept(): void {
    const { solution, evaluator, incumbent, stale } = this;
    stale.addAll(solution.changed);
    this.accepted.addAll(solution.changed);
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
