import type { Random } from "../../helpers/random";
import type { CostEvaluator } from "../solution/cost-evaluator";
import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import type { WorkingSolution } from "../solution/working-solution";
import type { SearchState } from "../state";

/** A smaller gain may be a rounding error. */
export const LEAST_GAIN = 1e-6;

/** A part of the search that edits the working solution. */
export abstract class Component {
  protected readonly data: ProblemData;
  protected readonly solution: WorkingSolution;
  protected readonly evaluator: CostEvaluator;
  protected readonly random: Random;

  constructor(protected readonly state: SearchState) {
    this.data = state.data;
    this.solution = state.solution;
    this.evaluator = state.evaluator;
    this.random = state.random;
  }
}

/** Makes a choice that only some instances have: a truck, a plant, a point or a target grade. */
export abstract class Operator extends Component {
  /** Before a round's first plan is completed. */
  start?(): void;
  /** A removal of its own. If it gives true, the usual one is left out. The annealing accepts `leastGain` or more. */
  remove?(centre: number, leastGain: number): boolean;
  /** A change to a ruined route, or to an empty one that is about to be offered farms, whatever it is worth. */
  perturb?(route: Route, centre: number): void;
  /** The best choice for a changed route, once all farms are placed. It finds the evaluator fresh, and leaves it so. */
  improve?(route: Route): void;

  /** Gives a route this plant and target grade if that raises the score. */
  protected tryRedirect(route: Route, plant: number, grade: number): void {
    const { solution, evaluator } = this;
    const before = { score: evaluator.score(), plant: route.plant, grade: route.grade };
    solution.redirect(route, plant, grade);
    evaluator.refresh();
    if (evaluator.score() > before.score) return;
    solution.redirect(route, before.plant, before.grade);
    evaluator.refresh();
  }
}

export interface OperatorClass {
  new (state: SearchState): Operator;
  appliesTo(data: ProblemData): boolean;
}
