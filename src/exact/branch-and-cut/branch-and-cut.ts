import type { Highs } from "highs";
import { planOf } from "../../model/plan";
import type { Incumbent } from "../incumbent";
import { Lp, type Row, type Solution } from "../lp/safe-bounds";
import type { Work } from "../work";
import { BestBoundQueue } from "./best-bound-queue";
import { noGoodCuts } from "./no-good-cuts";
import { Brancher, type Split } from "./reliability-branching";
import { separate } from "./separation";
import { WHOLE } from "./support-graph";
import type { VehicleFlow } from "./vehicle-flow";

/** Limits on columns, as column, lower, upper, column, ..., on top of those of the node above. */
interface Limits {
  readonly triples: readonly number[];
  readonly above?: Limits;
}

/** The plans that keep within some limits. */
interface Node {
  readonly bound: number;
  readonly limits?: Limits;
  /** The split that made it: which column moved how far, from what bound. */
  readonly origin?: { readonly column: number; readonly moved: number; readonly bound: number };
}

/** Cutting stops after `patience` rounds in a row that each close less than `progress` of the gap. */
const CUTTING = { atRoot: { progress: 0.002, patience: 10 }, belowRoot: { progress: 0.03, patience: 2 } };

/** Branch and cut on one network. A node is closed only by a bound that `Lp` has checked, or when one plan is left. */
export class BranchAndCut {
  private readonly lp: Lp;
  private readonly brancher: Brancher;
  private readonly open = new BestBoundQueue<Node>();
  /** The node to take next, whatever its bound: going down finds plans, and changes the LP least. */
  private dive?: Node;
  private step?: Work;
  /** The bound of the node being solved. */
  private current = -Infinity;
  /** The columns that must be whole numbers. */
  private whole: number[];
  private readonly visits: ReadonlySet<number>;
  /** The limits that hold at every node. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    highs: Highs,
    private readonly network: VehicleFlow,
    private readonly incumbent: Incumbent,
    bound: number,
  ) {
    const { columns, rows, layers, wholeLoads } = network;
    this.lp = new Lp(highs, columns, rows);
    this.brancher = new Brancher(this.lp, incumbent);
    this.visits = new Set(layers.flatMap(({ visits, load }) => (wholeLoads ? [...visits, load] : visits)));
    this.whole = [...this.visits, ...layers.flatMap(({ edges }) => edges.map(({ column }) => column))];
    this.lower = this.lp.lower.slice();
    this.upper = this.lp.upper.slice();
    this.dive = { bound };
  }

  /** No plan of this network that beats the best one earns more. */
  get bound(): number {
    return Math.max(this.current, this.dive?.bound ?? -Infinity, this.open.bound);
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** Whether it is part of the way through a node. */
  get busy(): boolean {
    return this.step !== undefined;
  }

  /** Works for a few milliseconds. */
  advance(): void {
    this.step ??= this.solveNode();
    if (this.step.next().done) this.step = undefined;
  }

  /** Closes or splits one node. */
  private *solveNode(): Work {
    const node = this.dive && this.dive.bound > this.incumbent.cutoff ? this.dive : this.open.pop();
    this.dive = undefined;
    this.current = node.bound;
    if (this.enter(node)) {
      const solution = yield* this.solve(node);
      if (this.current > this.incumbent.cutoff) yield* this.split(node, solution);
    }
    this.current = -Infinity;
  }

  /** Gives the LP the node's limits, unless they contradict each other. */
  private enter(node: Node): boolean {
    const [lower, upper] = [this.lower.slice(), this.upper.slice()];
    for (let limits = node.limits; limits; limits = limits.above) {
      const { triples } = limits;
      for (let at = 0; at < triples.length; at += 3) {
        const column = triples[at];
        lower[column] = Math.max(lower[column], triples[at + 1]);
        upper[column] = Math.min(upper[column], triples[at + 2]);
        if (lower[column] > upper[column]) return false;
      }
    }
    for (const column of this.whole) this.lp.limit(column, lower[column], upper[column]);
    return true;
  }

  /** Adds cuts for as long as they pay. */
  private *solve({ limits, origin }: Node): Work<Solution> {
    const { lp, incumbent, network } = this;
    const { progress, patience } = limits ? CUTTING.belowRoot : CUTTING.atRoot;
    for (let round = 0, stalled = 0; ; round++) {
      const solution = yield* lp.solve(incumbent.cutoff);
      const { bound, values } = solution;
      incumbent.iterations++;
      const gap = incumbent.cutoff > -Infinity ? bound - incumbent.cutoff : 1e-3 * Math.abs(bound);
      stalled = round === 0 || this.current - bound > progress * gap ? 0 : stalled + 1;
      this.current = Math.min(this.current, bound);
      const cuts: Row[] = [];
      if (values && this.current > incumbent.cutoff) {
        if (!limits) this.dropFixedEdges(solution);
        const whole = this.fractional(values).length === 0;
        if (whole) incumbent.offer(planOf(network.instance, network.routes(values)));
        if (whole) cuts.push(...network.layers.flatMap((layer) => noGoodCuts(network.instance, layer, values)));
        if (whole || stalled < patience)
          for (const layer of network.layers) cuts.push(...(yield* separate(layer, values)));
      }
      if (cuts.length === 0) {
        if (origin) this.brancher.updatePseudocost(origin.column, origin.moved, origin.bound, bound);
        return solution;
      }
      if (stalled === 0) lp.dropIdleCuts();
      lp.addRows(cuts);
    }
  }

  private fractional(values: Float64Array): number[] {
    const { lower, upper } = this.lp;
    return this.whole.filter((column) => {
      const value = values[column];
      return Math.abs(value - Math.round(value)) > WHOLE && value > lower[column] && value < upper[column];
    });
  }

  /** Narrows each column whose reduced profit shows that moving it further cannot beat the best plan. */
  private reducedCostFixing({ bound, reduced }: Solution): number[] {
    const triples: number[] = [];
    for (const column of this.whole) {
      const [lower, upper] = [this.lp.lower[column], this.lp.upper[column]];
      const reach = Math.floor((bound - this.incumbent.cutoff) / Math.abs(reduced[column]));
      if (!(reach >= 0 && reach < upper - lower)) continue;
      if (reduced[column] > 0) triples.push(column, upper - reach, upper);
      else triples.push(column, lower, lower + reach);
    }
    return triples;
  }

  /** At the root, an edge narrowed to zero is of no use at any node, and the LP is faster without it. */
  private dropFixedEdges(solution: Solution): void {
    const triples = this.reducedCostFixing(solution);
    const fixed = new Set<number>();
    for (let at = 0; at < triples.length; at += 3) {
      const column = triples[at];
      if (triples[at + 2] === 0 && !this.visits.has(column) && solution.values![column] === 0) fixed.add(column);
    }
    if (fixed.size < this.whole.length / 10) return;
    this.lp.dropColumns(fixed);
    for (const column of fixed) this.upper[column] = 0;
    this.whole = this.whole.filter((column) => !fixed.has(column));
    for (const layer of this.network.layers) layer.edges = layer.edges.filter(({ column }) => !fixed.has(column));
  }

  private *split(node: Node, solution: Solution): Work {
    const { lp, current: bound } = this;
    const { values } = solution;
    const fractional = values ? this.fractional(values) : [];
    const visits = fractional.filter((column) => this.visits.has(column));
    // Who collects what matters more than the order, and settles tight loads.
    const candidates = visits.length > 0 ? visits : fractional;
    const above = { triples: this.reducedCostFixing(solution), above: node.limits };
    const split =
      fractional.length > 0 ? yield* this.brancher.choose(candidates, values!, bound) : this.anySplit(values);
    if (!split) return;
    const { column, at, bounds } = split;
    const halves = [
      [lp.lower[column], at, at],
      [at + 1, lp.upper[column], at + 1],
    ].map(([lower, upper, nearest], half): Node => ({
      bound: bounds[half],
      limits: { triples: [column, lower, upper], above },
      origin: fractional.length > 0 ? { column, moved: nearest - values![column], bound } : undefined,
    }));
    const [worse, better] = bounds[0] > bounds[1] ? halves.reverse() : halves;
    if (worse.bound > this.incumbent.cutoff) this.open.push(worse);
    this.dive = better;
  }

  /**
   * For a node that stays open with nothing fractional, as when a tolerance has faked a litre: splits on any column
   * that is still free. If none is, the node holds one plan at most, and `evaluate` judges it.
   */
  private anySplit(values?: Float64Array): Split | undefined {
    const { lower, upper } = this.lp;
    const free = this.whole.filter((column) => lower[column] < upper[column]);
    if (free.length === 0) {
      this.incumbent.offer(planOf(this.network.instance, this.network.routes(lower)));
      return undefined;
    }
    const column = free.find((each) => values && values[each] > lower[each] + 0.5) ?? free[0];
    return { column, at: Math.floor((lower[column] + upper[column]) / 2), bounds: [this.current, this.current] };
  }
}
