// What a layout can deliver is a polymatroid. Its rank function, here called its reach, gives for each set of grades the
// most litres that can be delivered as those. The reaches of several trucks add up, and the plant needs to know no more.
import type { Instance } from "../../instance";
import type { SalesTerms } from "../../plant";
import { plantBlends, trucksBlend } from "../../rules";

/** By set of grades. */
export type Reach = Float64Array;

/** With more, a plant that does not blend would have too many sets to watch. */
const MOST_GRADES = 8;

/** The sets of grades whose reach matters under an instance's rules. The last holds every grade. */
export class GradeSets {
  readonly members: readonly (readonly number[])[];
  /** False if some were left out for their number. */
  readonly complete: boolean;
  /** How many of the best grades each set holds in a row, and the set of just the best so many, less one. */
  readonly depths: readonly number[];
  readonly prefixes: readonly number[];

  constructor({ grades, rules }: Instance) {
    const ranks = [...grades.keys()];
    const prefixes = ranks.map((rank) => ranks.slice(0, rank + 1));
    const subsets = (): number[][] =>
      Array.from({ length: 2 ** ranks.length - 1 }, (_, code) => ranks.filter((rank) => (code + 1) & (1 << rank)));
    this.complete = !trucksBlend(rules) || plantBlends(rules) || ranks.length <= MOST_GRADES;
    // Unblended milk has only to fit. A plant that blends can use any better milk, and one that does not needs each grade.
    this.members = !trucksBlend(rules) ? [ranks] : plantBlends(rules) || !this.complete ? prefixes : subsets();
    this.depths = this.members.map((set) => set.filter((rank, at) => rank === at).length);
    this.prefixes = ranks.map((rank) =>
      this.members.findIndex((set, at) => set.length > rank && this.depths[at] === set.length),
    );
  }
}

/** A linear upper bound on the revenue. */
export interface Tangent {
  readonly weights: Float64Array;
  readonly constant: number;
}

export function dot(weights: Float64Array, reach: Reach): number {
  let total = 0;
  for (let set = 0; set < reach.length; set++) total += weights[set] * reach[set];
  return total;
}

/** What a plant makes of a reach at best: its least shortfall, and its highest revenue, which is concave in the reach. */
export class Demand {
  /** As of the last `appraise`. The revenue leaves out that of the milk which is settled. */
  shortfall = 0;
  revenue = 0;
  /** The quotas of each set, less the milk that is settled. */
  readonly needs: Float64Array;
  /** What each grade's price is above the next. */
  private readonly steps: Float64Array;
  readonly quotas: Float64Array;
  /** By depth, the set that has least to spare, and how much. */
  private readonly tightest: Int32Array;
  private readonly spare: Float64Array;

  constructor(
    readonly sets: GradeSets,
    { grades }: SalesTerms,
  ) {
    this.needs = new Float64Array(sets.members.length);
    this.steps = Float64Array.from(grades, ({ price, rank }) => price - (grades[rank + 1]?.price ?? 0));
    this.quotas = Float64Array.from(grades, ({ quota }) => quota);
    this.tightest = new Int32Array(grades.length + 1);
    this.spare = new Float64Array(grades.length + 1);
  }

  /** Says how many litres of each grade other trucks deliver. */
  settle(delivered: ArrayLike<number>): this {
    const { members } = this.sets;
    for (let set = 0; set < members.length; set++) {
      let need = 0;
      for (const rank of members[set]) need += this.quotas[rank] - delivered[rank];
      this.needs[set] = need;
    }
    return this;
  }

  /** The litres sold as some grade or better are those that the other quotas leave over, in the tightest set. */
  appraise(reach: ArrayLike<number>): this {
    const { needs, steps, spare, tightest } = this;
    const { depths, prefixes } = this.sets;
    for (let depth = 0; depth < spare.length; depth++) spare[depth] = Infinity;
    for (let set = 0; set < needs.length; set++) {
      if (reach[set] - needs[set] >= spare[depths[set]]) continue;
      spare[depths[set]] = reach[set] - needs[set];
      tightest[depths[set]] = set;
    }
    let revenue = 0;
    for (let rank = steps.length - 1; rank >= 0; rank--) {
      revenue += steps[rank] * (spare[rank + 1] + needs[prefixes[rank]]);
      if (spare[rank + 1] >= spare[rank]) continue;
      spare[rank] = spare[rank + 1];
      tightest[rank] = tightest[rank + 1];
    }
    this.revenue = revenue;
    this.shortfall = Math.max(0, -spare[0]);
    return this;
  }

  /** A hash of the sets that are tightest at a reach, and of whether it falls short. */
  bindingAt(reach: ArrayLike<number>): number {
    let hash = this.appraise(reach).shortfall > 0 ? 1 + this.shortest : 0;
    for (let depth = 1; depth < this.tightest.length; depth++) hash = (31 * hash + this.tightest[depth]) | 0;
    return hash;
  }

  /** The set that lacks most, as of the last `appraise`. */
  get shortest(): number {
    return this.tightest[0];
  }

  /** The bound that is exact at the reach last appraised. */
  tangent(): Tangent {
    const weights = new Float64Array(this.needs.length);
    let constant = 0;
    this.steps.forEach((step, rank) => {
      const set = this.tightest[rank + 1];
      weights[set] += step;
      constant += step * (this.needs[this.sets.prefixes[rank]] - this.needs[set]);
    });
    return { weights, constant };
  }

  /** The weights by which a reach is worth its milk's prices, as if no quota counted. */
  atFaceValue(): Float64Array {
    const weights = new Float64Array(this.needs.length);
    this.steps.forEach((step, rank) => (weights[this.sets.prefixes[rank]] += step));
    return weights;
  }
}
