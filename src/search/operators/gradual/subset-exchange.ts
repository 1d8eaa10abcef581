import { excess } from "../../../model/plant";
import type { ProblemData } from "../../solution/problem-data";
import type { Route } from "../../solution/route";
import { Operator } from "../operator";
import { Duals } from "./duals";
import { StringMoves, type StringMove } from "./string-moves";

/** Of the ruins. */
const SHARE = 0.3;
/** How many moves are listed, and how many of their subsets are priced. A few exchanges are large, for the rarest fits. */
const USUAL = { moves: 14, subsets: 200 };
const LARGE = { moves: 28, subsets: 6000, share: 0.06 };
/** Duals take long to find, so they follow a change of targets only after so many exchanges for each farm. */
const LAG = 2;

/**
 * Under gradual blending the best loads sit just under a limit on cells, and only an exact exchange of several farms
 * leads from one to the next. This lists some moves of strings, and finds their best subset by branch and bound.
 */
export class SubsetExchange extends Operator {
  private readonly strings = new StringMoves(this.state);
  private duals?: Duals;
  private age = 0;
  private moves: StringMove[] = [];
  /** By route, under the subset being priced. */
  private readonly loads = new Float64Array(this.solution.routes.length);
  private readonly cells = new Float64Array(this.solution.routes.length);
  private readonly worths = new Float64Array(this.solution.routes.length);
  /** Subsets have a bit for each move. */
  private subset = 0;
  private best = 0;
  private mostGain = 0;
  private subsetsLeft = 0;

  static appliesTo({ gradual }: ProblemData): boolean {
    return gradual;
  }

  override start(): void {
    this.age = Infinity;
  }

  override remove(centre: number, leastGain: number): boolean {
    const { solution, strings, random } = this;
    if (solution.removedCount > 0 || solution.routeOf[centre] < 0 || random.next() >= SHARE) return false;
    const duals = this.currentDuals();
    const effort = random.next() < LARGE.share ? LARGE : USUAL;
    this.subsetsLeft = effort.subsets;
    const chosen = this.choose(strings.around(centre, effort.moves, duals), duals, leastGain);
    strings.apply(chosen);
    return chosen.length > 0;
  }

  private currentDuals(): Duals {
    const { data, duals } = this;
    if (duals && this.age++ < LAG * data.farmCount) return duals;
    this.age = 0;
    const targets = this.solution.routes.map(({ grade }) => grade);
    return duals?.targets.every((target, at) => target === targets[at])
      ? duals
      : (this.duals = new Duals(data, targets));
  }

  /** It starts from the moves with a reduced gain. Each departure from those lowers the most that can be gained. */
  private choose(moves: StringMove[], duals: Duals, leastGain: number): StringMove[] {
    let bound = 0;
    for (const route of new Set(moves.flatMap(({ from, to }) => [from, to]))) {
      const { index, grade, load, cells, capacity } = route;
      this.loads[index] = this.cells[index] = this.worths[index] = 0;
      bound += this.evaluator.milkWeight * (duals.worth(grade, load, cells) + duals.roomValue(grade, capacity));
      bound -= this.addMilk(route, load, cells);
    }
    this.moves = moves.sort((a, b) => Math.abs(a.reducedGain) - Math.abs(b.reducedGain));
    this.subset = this.best = 0;
    this.mostGain = leastGain;
    let gain = 0;
    moves.forEach(({ reducedGain }, at) => {
      if (reducedGain <= 0) return;
      bound += reducedGain;
      gain += this.toggle(at);
    });
    this.explore(moves.length, gain, bound);
    return moves.filter((_, at) => this.best & (1 << at));
  }

  /** Tries the subsets that differ from the present one in the first `count` moves. */
  private explore(count: number, gain: number, bound: number): void {
    if (gain > this.mostGain && this.subset !== 0) {
      this.mostGain = gain;
      this.best = this.subset;
    }
    for (let at = 0; at < count && this.subsetsLeft > 0; at++) {
      const lowered = bound - Math.abs(this.moves[at].reducedGain);
      if (lowered <= this.mostGain) return;
      this.subsetsLeft--;
      this.explore(at, gain + this.toggle(at), lowered);
      this.toggle(at);
    }
  }

  private toggle(at: number): number {
    const { from, to, litres, cells, cost } = this.moves[at];
    const sign = (this.subset ^= 1 << at) & (1 << at) ? 1 : -1;
    return (
      this.addMilk(from, -sign * litres, -sign * cells) + this.addMilk(to, sign * litres, sign * cells) - sign * cost
    );
  }

  /** Returns the gain in score. Quotas are left to the annealing's test. */
  private addMilk({ index, grade, capacity }: Route, moreLitres: number, moreCells: number): number {
    const { data, evaluator, worths } = this;
    const load = (this.loads[index] += moreLitres);
    const cells = (this.cells[index] += moreCells);
    const before = worths[index];
    const penalty = evaluator.penaltyFactor * evaluator.cells!.of(grade, load, cells);
    const milk = load * data.instance.grades[grade].price - penalty;
    worths[index] = evaluator.milkWeight * milk - excess(load, capacity) * evaluator.deltaPerLitreOver();
    return worths[index] - before;
  }
}
