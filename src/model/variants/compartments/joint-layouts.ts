// The layouts that are worth most to one plant. A truck may have to give up revenue for a quota, so all choose together:
// a multiple-choice knapsack. Tangents of the plant's revenue settle most cases, and branch and bound the rest.
import { checkDeadline } from "../../../helpers/deadline";
import { dot, type Demand, type Reach, type Tangent } from "./grade-sets";
import type { Layout } from "./kinds";
import { covers, exceeds, LITRES, type LoadLayouts, type Option } from "./load-layouts";

/** What is left open where a search ran into its limit: whether the quotas could be met, or only the revenue. */
export type Doubt = "quotas" | "revenue";

interface Choice {
  readonly options: readonly Option[];
  readonly shortfall: number;
  readonly revenue: number;
}

const MOST_TANGENTS = 6;
const MOST_NODES = 200_000;
/** How many earlier sums, for each number of trucks, a new one is held against for dominance. */
const MOST_COMPARED = 100;

/** The least shortfall and, if that is none and so it `meets` the quotas, the highest revenue. */
export function jointLayouts(
  demand: Demand,
  loads: readonly LoadLayouts[],
): { layouts: Layout[]; meets: boolean; doubt?: Doubt } {
  const search = new JointSearch(demand, loads);
  const proved = search.byTangents() || search.byLocalSearch() || search.byBranching();
  const { options, shortfall } = search.best;
  const doubt = proved ? undefined : shortfall > LITRES && search.leastShortfall <= LITRES ? "quotas" : "revenue";
  return { layouts: options.map(({ layout }) => layout), meets: shortfall === 0, doubt };
}

class JointSearch {
  best: Choice = { options: [], shortfall: Infinity, revenue: -Infinity };
  /** Bounds on every choice. */
  leastShortfall = 0;
  private mostRevenue = Infinity;
  /** The first is the one that gave `mostRevenue`. */
  private readonly tangents: Tangent[] = [];

  constructor(
    private readonly demand: Demand,
    private readonly loads: readonly LoadLayouts[],
  ) {}

  /** Each truck takes its best layout at the margins that the last choice leaves. That is a new choice, and a bound. */
  byTangents(): boolean {
    const { demand } = this;
    let reach = this.bestBy(demand.atFaceValue()).reach;
    for (let round = 0; round < MOST_TANGENTS && !this.isProved(); round++) {
      const { shortfall, shortest } = demand.appraise(reach);
      const tangent = demand.tangent();
      const next = this.bestBy(tangent.weights);
      const bound = next.proved ? dot(tangent.weights, next.reach) + tangent.constant : Infinity;
      this.tangents.splice(bound < this.mostRevenue ? 0 : Infinity, 0, tangent);
      this.mostRevenue = Math.min(this.mostRevenue, bound);
      reach = next.reach;
      if (shortfall <= LITRES) continue;
      const most = this.bestBy(tangent.weights.map((_, set) => Number(set === shortest)));
      if (most.proved)
        this.leastShortfall = Math.max(this.leastShortfall, demand.needs[shortest] - most.reach[shortest]);
      reach = this.bestBy(tangent.weights.map((weight, set) => 1e-4 * weight + Number(set === shortest))).reach;
    }
    return this.isProved();
  }

  /** One truck at a time takes its best layout beside the others', while that gains. For a lone truck that is exact. */
  byLocalSearch(): boolean {
    const { loads } = this;
    const total = new Float64Array(this.demand.needs.length);
    for (
      let truck = 0, unchanged = 0;
      unchanged < loads.length && !this.isProved();
      truck = (truck + 1) % loads.length
    ) {
      const before = this.best;
      const others = this.reachOf(before.options.toSpliced(truck, 1));
      const beside = (reach: Reach): Reach => {
        for (let set = 0; set < total.length; set++) total[set] = others[set] + reach[set];
        return total;
      };
      const finished = loads[truck].search(
        (reach, spill) => spill < before.options[truck].spill + LITRES && this.beatsBest(beside(reach)),
        (option) => this.offer(before.options.with(truck, option), beside(option.reach)),
        loads.length,
      );
      if (finished && loads.length === 1) return true;
      unchanged = this.best === before ? unchanged + 1 : 1;
    }
    return this.isProved();
  }

  /** Depth first over the trucks, each with the Pareto front of the layouts that could be in a better choice. */
  byBranching(): boolean {
    const { demand, tangents } = this;
    const gap = this.best.shortfall > LITRES ? Infinity : this.mostRevenue - this.best.revenue;
    const fronts = this.loads.map((load) => load.front(tangents[0].weights, gap));
    const lists = fronts.map(({ answer }) => answer);
    // From each truck on: the most that they can add to each set, and to each tangent.
    const ideals = suffixSums(
      lists.map((list) => demand.needs.map((_, set) => Math.max(...list.map(({ reach }) => reach[set])))),
    );
    const tops = suffixSums(
      lists.map((list) =>
        Float64Array.from(tangents, ({ weights }) => Math.max(...list.map(({ reach }) => dot(weights, reach)))),
      ),
    );
    const seen = lists.map((): Reach[] => []);
    const chosen: Option[] = [];
    let nodes = 0;
    const branch = (truck: number, reach: Reach): void => {
      if (truck === lists.length) return this.offer([...chosen], reach);
      if (++nodes > MOST_NODES || this.isProved()) return;
      checkDeadline();
      const most = Math.min(
        ...tangents.map(({ weights, constant }, at) => dot(weights, reach) + tops[truck][at] + constant),
      );
      const promising =
        this.beatsBest(added(reach, ideals[truck])) &&
        (this.best.shortfall > LITRES || exceeds(most, this.best.revenue));
      if (!promising || seen[truck].some((earlier) => covers(earlier, reach))) return;
      if (seen[truck].push(reach) > MOST_COMPARED) seen[truck].shift();
      for (const option of lists[truck]) {
        chosen[truck] = option;
        branch(truck + 1, added(reach, option.reach));
      }
    };
    branch(0, new Float64Array(demand.needs.length));
    return this.isProved() || (nodes <= MOST_NODES && fronts.every(({ proved }) => proved));
  }

  private isProved(): boolean {
    const { shortfall, revenue } = this.best;
    return shortfall > LITRES
      ? shortfall <= this.leastShortfall + LITRES
      : this.mostRevenue < Infinity && !exceeds(this.mostRevenue, revenue);
  }

  private bestBy(weights: Float64Array): { reach: Reach; proved: boolean } {
    const found = this.loads.map((load) => load.best(weights));
    const options = found.map(({ answer }) => answer);
    const reach = this.reachOf(options);
    this.offer(options, reach);
    return { reach, proved: found.every(({ proved }) => proved) };
  }

  private reachOf(options: readonly Option[]): Reach {
    return options.reduce<Reach>((total, { reach }) => added(total, reach), new Float64Array(this.demand.needs.length));
  }

  private offer(options: readonly Option[], reach: Reach): void {
    if (!this.beatsBest(reach)) return;
    const { shortfall, revenue } = this.demand;
    this.best = { options, shortfall: shortfall > LITRES ? shortfall : 0, revenue };
  }

  private beatsBest(reach: Reach): boolean {
    const { shortfall, revenue } = this.demand.appraise(reach);
    return this.best.shortfall > LITRES
      ? shortfall < this.best.shortfall - LITRES || shortfall <= LITRES
      : shortfall <= LITRES && exceeds(revenue, this.best.revenue);
  }
}

function added(one: Float64Array, other: Float64Array): Float64Array {
  return one.map((value, at) => value + other[at]);
}

function suffixSums(rows: Float64Array[]): Float64Array[] {
  for (let at = rows.length - 2; at >= 0; at--) rows[at] = added(rows[at], rows[at + 1]);
  return rows;
}
