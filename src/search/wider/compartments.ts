// A trip with compartments takes the layout that spills least and, of those, the one that its plant likes best.
import type { Instance } from "../../model/instance";
import { excess, type SalesTerms } from "../../model/plant";
import { plantBlends, trucksBlend } from "../../model/rules";
import { fillingOf, type Filling } from "../../model/variants/compartments/filling";
import { Demand, type Reach } from "../../model/variants/compartments/grade-sets";
import type { Kind } from "../../model/variants/compartments/kinds";
import { LayoutSearch, type Goal } from "../../model/variants/compartments/layout-search";
import { exceeds, LITRES } from "../../model/variants/compartments/load-layouts";
import { pour } from "../../model/variants/compartments/pour";
import { Sales } from "./sales";
import type { Stowage, WideTrip } from "./trip";

/** Of the branch and bound, for one load. That settles five compartments, and comes close for more. */
const MOST_NODES = 120;

export class Compartments implements Goal {
  private readonly search: LayoutSearch;
  private readonly demands = new Map<Sales, Demand>();
  private readonly milk: Float64Array;
  /** Litres by rank that the plant gets from the other trips. */
  private readonly others: Float64Array;
  /** The best layout so far of the load in hand. */
  private readonly reach: Reach;
  private spill = 0;
  private shortfall = 0;
  private revenue = 0;
  private demand!: Demand;
  private into!: Stowage;

  constructor(private readonly instance: Instance) {
    this.search = LayoutSearch.of(instance);
    this.reach = new Float64Array(this.search.sets.members.length);
    [this.milk, this.others] = [0, 1].map(() => new Float64Array(instance.grades.length));
  }

  /** With some more litres of a grade aboard. `counted` is what the plant's totals hold for the trip. */
  stow(trip: WideTrip, litres: number, grade: number, sales: Sales, counted: Float64Array, into: Stowage): void {
    const { milk, others, search, demands } = this;
    let worstAboard = 0;
    for (let rank = 0; rank < milk.length; rank++) {
      milk[rank] = trip.milk[rank] + (rank === grade ? litres : 0);
      others[rank] = sales.delivered[rank] - counted[rank];
      if (milk[rank] > 0) worstAboard = rank;
    }
    if (!demands.has(sales)) demands.set(sales, new Demand(search.sets, sales.market));
    this.demand = demands.get(sales)!.settle(others);
    this.into = into;
    this.spill = Infinity;
    search.run(trip.truck.compartments!, milk, this, MOST_NODES);
    into.overload = excess(this.spill, 0);
    if (!trucksBlend(this.instance.rules)) return into.delivered.set(milk);
    this.deliver(into.delivered, sales.market);
    into.delivered[worstAboard] += Math.max(0, this.spill);
  }

  isPromising(reach: Reach, spill: number): boolean {
    if (Math.abs(spill - this.spill) > LITRES) return spill < this.spill;
    const { shortfall, revenue } = this.demand.appraise(reach);
    return Math.abs(shortfall - this.shortfall) > LITRES ? shortfall < this.shortfall : exceeds(revenue, this.revenue);
  }

  reached(reach: Reach, spill: number, choice: Uint8Array, kinds: readonly Kind[]): void {
    const { shortfall, revenue } = this.demand.appraise(reach);
    this.reach.set(reach);
    this.spill = spill;
    this.shortfall = shortfall;
    this.revenue = revenue;
    this.into.choice.set(choice);
    this.into.kinds = kinds;
  }

  fillingOf({ truck, milk, stowage }: WideTrip): Filling {
    const layout = truck.compartments!.map((_, at) => stowage.kinds[stowage.choice[at]]);
    return fillingOf(this.instance, pour(this.instance, [{ truck, milk }], [layout], stowage.delivered)[0]);
  }

  /** The greedy algorithm on the polymatroid: first what a plant that does not blend lacks, and then the best grades. */
  private deliver(delivered: Float64Array, { grades, rules }: SalesTerms): void {
    for (let rank = 0; rank < delivered.length; rank++) delivered[rank] = 0;
    if (!plantBlends(rules) && this.search.sets.complete) {
      for (let rank = 0; rank < delivered.length; rank++)
        this.raise(delivered, rank, grades[rank].quota - this.others[rank]);
    }
    for (let rank = 0; rank < delivered.length; rank++) this.raise(delivered, rank, Infinity);
  }

  /** Delivers up to so many more litres of a grade, as far as every set that holds it allows. */
  private raise(delivered: Float64Array, rank: number, litres: number): void {
    const { members } = this.search.sets;
    for (let set = 0; set < members.length && litres > 0; set++) {
      if (!members[set].includes(rank)) continue;
      let left = this.reach[set];
      for (const each of members[set]) left -= delivered[each];
      litres = Math.min(litres, left);
    }
    if (litres > 0) delivered[rank] += litres;
  }
}
