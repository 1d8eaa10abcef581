import type { RouteSet } from "../solution/route-set";
import { UNASSIGNED } from "../solution/working-solution";
import type { SearchState } from "../state";
import type { Insertion, Placement } from "../operators/insertion";
import { Component, LEAST_GAIN } from "../operators/operator";

const MOST_NODES = 150;
/** The largest farms go first, which prunes soonest, but with their litres blurred by this share. */
const ORDER_NOISE = 0.4;

/**
 * Reinserts the unassigned farms by a truncated branch and bound over their routes, as in the large neighbourhood search
 * of Shaw (1998). It finds the exact fits that greedy insertion meets only by chance.
 */
export class TreeRecreate extends Component {
  private farms: number[] = [];
  private readonly path: Placement[] = [];
  private best: Placement[] = [];
  private needed = 0;
  private before = 0;
  private nodesLeft = 0;

  constructor(
    state: SearchState,
    private readonly insertion: Insertion,
  ) {
    super(state);
  }

  /** Makes the best completion that scores `needed`, if it finds one. One that scores `before` is the old plan again. */
  recreate(among: RouteSet, needed: number, before: number): boolean {
    const { solution, evaluator, data, random } = this;
    this.farms = Array.from(solution.removed.subarray(0, solution.removedCount))
      .filter((farm) => solution.routeOf[farm] === UNASSIGNED)
      .map((farm) => ({ farm, key: data.litres[farm] * random.between(1 - ORDER_NOISE, 1 + ORDER_NOISE) }))
      .sort((a, b) => b.key - a.key)
      .map(({ farm }) => farm);
    [this.needed, this.before, this.nodesLeft, this.best] = [needed, before, MOST_NODES, []];
    evaluator.refresh();
    if (this.farms.length === 0) return true;
    this.branch(0, among);
    this.best.forEach(({ route, position, site }, at) => solution.insert(this.farms[at], route, position, site));
    evaluator.refresh();
    return this.best.length > 0;
  }

  private branch(depth: number, among: RouteSet): void {
    const { solution, evaluator, farms } = this;
    const score = evaluator.score();
    for (const placement of this.insertion.placements(farms[depth], among, score - this.needed)) {
      const { route, position, site, delta } = placement;
      if (score - delta < this.needed || this.nodesLeft-- <= 0) return;
      this.path[depth] = placement;
      if (depth < farms.length - 1) {
        solution.insert(farms[depth], route, position, site);
        evaluator.refresh();
        this.branch(depth + 1, among);
        solution.cut(route, position + 1, position + 1);
      } else if (Math.abs(score - delta - this.before) >= LEAST_GAIN) {
        this.best = this.path.slice(0, farms.length);
        this.needed = score - delta + LEAST_GAIN;
      }
    }
  }
}
