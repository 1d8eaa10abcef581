// A route with compartments takes the layout that spills least and, of those, the one that its plant likes best.
import { excess } from "../../model/plant";
import { trucksBlend } from "../../model/rules";
import { fillingOf } from "../../model/variants/compartments/filling";
import { Demand, type Reach } from "../../model/variants/compartments/grade-sets";
import type { Kind, Layout } from "../../model/variants/compartments/kinds";
import { LayoutSearch, type Goal } from "../../model/variants/compartments/layout-search";
import { exceeds, LITRES } from "../../model/variants/compartments/load-layouts";
import { pour } from "../../model/variants/compartments/pour";
import { termsOf } from "../../model/variants/plants";
import type { ProblemData } from "./problem-data";
import type { Route } from "./route";
import type { Totals } from "./totals";

/** What becomes of a load in a truck's compartments. It is never changed, so routes and the cache share it. */
export interface Filling {
  readonly layout: Layout;
  /** By rank: the room of the compartments of that grade, and the litres delivered as it. */
  readonly room: readonly number[];
  readonly delivered: readonly number[];
  readonly overload: number;
}

/** A load that the branch and bound has seen. */
interface Cached extends Filling {
  readonly type: number;
  readonly milk: readonly number[];
  readonly reach: readonly number[];
  /** Which quotas were binding. Others may call for another layout. */
  readonly binding: number;
  uses: number;
}

/** Of the branch and bound, for one load. That settles five compartments, and comes close for more. */
const MOST_NODES = 120;
/** An entry expires, since the quotas can favour another layout while the same ones bind. */
const CACHE = { entries: 1 << 14, uses: 200 };

export class Compartments implements Goal {
  private readonly search: LayoutSearch;
  /** By plant. */
  private readonly demands: Demand[];
  private readonly cache: (Cached | undefined)[] = [];
  private readonly trucksBlend: boolean;
  /** Whether a quota can need milk to be blended down in a truck. */
  private readonly blendsDown: boolean;
  private readonly milk: Float64Array;
  private readonly others: Float64Array;
  /** The best layout so far of the branch and bound. */
  private readonly reach: Reach;
  private readonly layout: Kind[] = [];
  private spill = 0;
  private shortfall = 0;
  private revenue = 0;
  private demand!: Demand;

  constructor(
    private readonly data: ProblemData,
    private readonly totals: Totals,
  ) {
    const { instance } = data;
    const { sets } = (this.search = LayoutSearch.of(instance));
    this.demands = instance.plants.map((plant) => new Demand(sets, termsOf(instance, plant)));
    this.trucksBlend = trucksBlend(instance.rules);
    this.blendsDown = this.trucksBlend && !data.plantBlends && sets.complete;
    this.reach = new Float64Array(sets.members.length);
    [this.milk, this.others] = [0, 1].map(() => new Float64Array(data.gradeCount));
  }

  /** For a route that the totals do not hold just now. */
  fill(route: Route): Filling {
    const { others } = this;
    const first = route.plant * others.length;
    for (let rank = 0; rank < others.length; rank++) others[rank] = this.totals.delivered[first + rank];
    return this.fillWith(route, 0, others);
  }

  /** With one more farm, unless that is 0. `others` is what the plant gets from elsewhere, by rank. */
  fillWith(route: Route, farm: number, others: Float64Array): Filling {
    const { milk, data, cache } = this;
    const type = data.costClasses[route.index];
    let hash = type;
    for (let rank = 0; rank < milk.length; rank++) {
      milk[rank] = route.milk![rank] + (rank === data.grades[farm] ? data.litres[farm] : 0);
      hash = Math.imul(hash ^ (hash >>> 15) ^ (milk[rank] * 16), 0x9e3779b1);
    }
    const demand = (this.demand = this.demands[route.plant]);
    if (route.filling && this.fitsUnblended(route.filling, others)) {
      return { layout: route.filling.layout, room: route.filling.room, delivered: listOf(milk), overload: 0 };
    }
    demand.settle(others);
    const slot = (hash >>> 8) % CACHE.entries;
    let known = cache[slot];
    if (!known || !this.holds(known, type)) known = cache[slot] = this.solve(route, type, others);
    if (!this.blendsDown) return known;
    return { ...known, delivered: this.deliveries(known.reach, known.overload, others) };
  }

  isPromising(reach: Reach, spill: number): boolean {
    if (Math.abs(spill - this.spill) > LITRES) return spill < this.spill;
    const { shortfall, revenue } = this.demand.appraise(reach);
    return Math.abs(shortfall - this.shortfall) > LITRES ? shortfall < this.shortfall : exceeds(revenue, this.revenue);
  }

  reached(reach: Reach, spill: number, choice: Uint8Array, kinds: readonly Kind[]): void {
    const { shortfall, revenue } = this.demand.appraise(reach);
    for (let set = 0; set < reach.length; set++) this.reach[set] = reach[set];
    for (let at = 0; at < this.layout.length; at++) this.layout[at] = kinds[choice[at]];
    this.spill = spill;
    this.shortfall = shortfall;
    this.revenue = revenue;
  }

  /** Whether the present layout takes each grade apart. No other does better, unless a quota wants milk blended down. */
  private fitsUnblended({ room }: Filling, others: Float64Array): boolean {
    const { milk } = this;
    for (let rank = 0; rank < milk.length; rank++) {
      if (milk[rank] > room[rank]) return false;
      if (this.blendsDown && others[rank] + milk[rank] < this.demand.quotas[rank]) return false;
    }
    return true;
  }

  private holds(known: Cached, type: number): boolean {
    const { milk } = this;
    if (known.type !== type) return false;
    for (let rank = 0; rank < milk.length; rank++) if (known.milk[rank] !== milk[rank]) return false;
    return !this.trucksBlend || (known.uses++ < CACHE.uses && this.demand.bindingAt(known.reach) === known.binding);
  }

  private solve({ truck }: Route, type: number, others: Float64Array): Cached {
    const sizes = truck.compartments!;
    this.spill = Infinity;
    this.layout.length = sizes.length;
    this.search.run(sizes, this.milk, this, MOST_NODES);
    const [milk, reach, layout] = [listOf(this.milk), listOf(this.reach), this.layout.slice()];
    const room = milk.map(() => 0);
    for (let at = 0; at < sizes.length; at++) room[layout[at][0]] += sizes[at];
    const overload = excess(this.spill, 0);
    const delivered = this.trucksBlend ? this.deliveries(reach, overload, others) : milk;
    return { layout, room, delivered, overload, type, milk, reach, binding: this.demand.bindingAt(reach), uses: 0 };
  }

  /** The greedy algorithm on the polymatroid: first what a plant that does not blend lacks, and then the best grades. */
  private deliveries(reach: readonly number[], spill: number, others: Float64Array): number[] {
    const { members } = this.search.sets;
    const delivered = listOf(this.milk).fill(0);
    const raise = (rank: number, litres: number): void => {
      for (let set = 0; set < members.length && litres > 0; set++) {
        if (!members[set].includes(rank)) continue;
        let left = reach[set];
        for (const each of members[set]) left -= delivered[each];
        litres = Math.min(litres, left);
      }
      if (litres > 0) delivered[rank] += litres;
    };
    for (let rank = 0; this.blendsDown && rank < others.length; rank++) {
      raise(rank, this.demand.quotas[rank] - others[rank]);
    }
    for (let rank = 0; rank < others.length; rank++) raise(rank, Infinity);
    if (spill > 0) delivered[this.milk.findLastIndex((litres) => litres > 0)] += spill;
    return delivered;
  }
}

/** Plain arrays are many times quicker to allocate than typed ones. */
function listOf(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let at = 0; at < values.length; at++) list[at] = values[at];
  return list;
}

/** The litres in each compartment, as a plan gives them. */
export function pouredFilling({ data, truck, milk, filling }: Route): ReturnType<typeof fillingOf> {
  const [poured] = pour(data.instance, [{ truck, milk: milk! }], [filling!.layout], filling!.delivered);
  return fillingOf(data.instance, poured);
}
