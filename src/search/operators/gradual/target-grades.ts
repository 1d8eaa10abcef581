import { trueGrade } from "../../solution/cell-penalty";
import type { ProblemData } from "../../solution/problem-data";
import type { Route } from "../../solution/route";
import { Operator } from "../operator";
import { Duals } from "./duals";

/** The share of ruined routes that take any target. */
const AT_RANDOM = 0.02;
/** The share of fresh starts that keep the best plan's targets, and the most assignments that the others weigh. */
const ASSIGNMENTS = { kept: 0.45, weighed: 16 };
/** Other targets are taken to save at most this share of the best plan's cost. */
const MOST_SAVED = 0.3;

/** The grade that each route counts as, under gradual blending. */
export class TargetGrades extends Operator {
  /** Of the best plan that a round has started from: its targets by truck, and the revenue that others would need. */
  private best?: { targets: number[]; revenue: number };

  static appliesTo({ gradual }: ProblemData): boolean {
    return gradual;
  }

  override start(): void {
    const { solution, evaluator } = this;
    const fresh = solution.routes.every(({ size }) => size === 0);
    const targets = fresh ? this.assignment() : solution.routes.map(trueGrade);
    for (const route of solution.routes) solution.redirect(route, route.plant, targets[route.index]);
    if (fresh) return;
    evaluator.refresh();
    const revenue = evaluator.violation() > 0 ? -Infinity : evaluator.revenue - MOST_SAVED * evaluator.cost();
    this.best = { targets, revenue };
  }

  override perturb(route: Route): void {
    const { data, solution, random } = this;
    if (route.size === 0 || random.next() < AT_RANDOM)
      solution.redirect(route, route.plant, random.below(data.gradeCount));
  }

  override improve(route: Route): void {
    const grade = trueGrade(route);
    if (grade > route.grade) this.tryRedirect(route, route.plant, grade);
    else if (grade < route.grade) {
      this.solution.redirect(route, route.plant, grade);
      this.evaluator.refresh();
    }
  }

  /** A truck with a long route seldom changes its target within a round, so the rounds have to try the assignments. */
  private assignment(): number[] {
    const { data, random, best } = this;
    if (!best) return this.firstAssignment();
    for (let weighed = random.next() < ASSIGNMENTS.kept ? Infinity : 0; weighed < ASSIGNMENTS.weighed; weighed++) {
      let targets = this.varied(best.targets);
      if (random.next() < 0.5) targets = this.varied(targets);
      if (targets.join() !== best.targets.join() && new Duals(data, targets).bound > best.revenue) return targets;
    }
    return best.targets;
  }

  /** Climbs from random targets to some under which the milk could earn more. */
  private firstAssignment(): number[] {
    const { data, random } = this;
    const drawn = data.instance.trucks.map(() => data.grades[1 + random.below(data.farmCount)]);
    let richest = new Duals(data, drawn);
    for (let weighed = 0; weighed < ASSIGNMENTS.weighed; weighed++) {
      const rival = new Duals(data, this.varied(richest.targets));
      if (rival.bound >= richest.bound) richest = rival;
    }
    return [...richest.targets];
  }

  /** Two trucks exchange their targets, or one takes any. */
  private varied(targets: readonly number[]): number[] {
    const { data, random } = this;
    const [one, other = one] = random.order(targets.length);
    if (random.next() < 0.5) return targets.with(one, targets[other]).with(other, targets[one]);
    return targets.with(one, random.below(data.gradeCount));
  }
}
