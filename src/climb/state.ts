import { distanceOf, distanceTable, type Distance } from "../model/distances";
import { InputError } from "../model/errors";
import { evaluate, sum } from "../model/evaluate";
import type { Farm, Instance, Site } from "../model/instance";
import { planOf, type Plan, type Route } from "../model/plan";
import { excess, sell } from "../model/plant";
import { meanLitresOf, strandedLitres, violationOf } from "../model/violation";
import { REPORT_PENALTIES, scoreOf, type Penalties } from "./score";
import { Tour } from "./tour";

/** Up to this many sites a table of distances (32 MB) is worth its memory. */
const TABLE_SITES = 2000;

/** The plant's side of the score, for given deliveries. */
export interface Sales {
  readonly revenue: number;
  /** Litres under quota, by rank and in all. */
  readonly shortfalls: readonly number[];
  readonly shortfall: number;
}

export function salesOf(instance: Instance, delivered: readonly number[]): Sales {
  const shortfalls = delivered.slice();
  const revenue = sell(instance, delivered, shortfalls);
  let shortfall = 0;
  for (let rank = 0; rank < shortfalls.length; rank++) {
    shortfalls[rank] = excess(instance.grades[rank].quota, shortfalls[rank]);
    shortfall += shortfalls[rank];
  }
  return { revenue, shortfalls, shortfall };
}

/** A plan as moves see it: a tour for every truck, and the totals of the score. Immutable. */
export class State {
  /** Litres that reach the plant as each grade, by rank. */
  readonly delivered: readonly number[];
  readonly sales: Sales;
  readonly cost: number;
  readonly overload: number;
  readonly profit: number;
  readonly score: number;
  readonly feasible: boolean;
  /** Whether it leaves a farm out, or carries one, against the rules. */
  private readonly stranded: boolean;

  private constructor(
    readonly instance: Instance,
    private readonly between: Distance,
    readonly tours: readonly Tour[],
    readonly penalties: Penalties,
  ) {
    const delivered = instance.grades.map(() => 0);
    let [cost, overload, collected] = [0, 0, 0];
    for (const tour of tours) {
      if (tour.grade) delivered[tour.grade.rank] += tour.load;
      cost += tour.cost;
      overload += tour.overload;
      collected += tour.farms.length;
    }
    this.delivered = delivered;
    this.sales = salesOf(instance, delivered);
    this.cost = cost;
    this.overload = overload;
    this.profit = this.sales.revenue - cost;
    this.score = scoreOf(penalties, this.sales.revenue, cost, overload, this.sales.shortfall);
    const complete = instance.rules.collect === "optional" || collected === instance.farms.length;
    this.stranded = !complete || !tours.every((tour) => tour.lawful);
    this.feasible = !this.stranded && overload === 0 && this.sales.shortfall === 0;
  }

  static of(plan: Plan, penalties: Penalties = REPORT_PENALTIES): State {
    const { instance } = plan;
    const repeated = evaluate(plan).violations.find(({ kind }) => kind === "revisit" || kind === "second route");
    if (repeated)
      throw new InputError(`${repeated.message} Moves need a plan that uses each farm and truck once at most.`);
    const between = fastDistance(instance);
    const atHome = instance.trucks.map((truck) => new Tour(instance, between, { truck, farms: [] }));
    // A plan's lists are frozen, and V8 reads frozen lists slowly.
    return new State(instance, between, atHome, penalties).after(
      plan.routes.map(({ truck, farms }) => ({ truck, farms: [...farms] })),
    );
  }

  /** How far it is from feasible, in litres. */
  get violation(): number {
    return violationOf(this.overload, this.sales.shortfall, this.stranded ? strandedIn(this) : 0);
  }

  distance(from: Site, to: Site): number {
    return this.between(from.node, to.node);
  }

  /** The state in which these routes replace their trucks' tours. */
  after(routes: readonly Route[]): State {
    const tours = this.tours.slice();
    for (const route of routes) tours[route.truck.number - 1] = new Tour(this.instance, this.between, route);
    return new State(this.instance, this.between, tours, this.penalties);
  }

  /** The same plan, scored with other penalties. */
  under(penalties: Penalties): State {
    return penalties === this.penalties ? this : new State(this.instance, this.between, this.tours, penalties);
  }

  uncollected(): Farm[] {
    const collected = new Uint8Array(this.instance.sites.length);
    for (const tour of this.tours) for (const farm of tour.farms) collected[farm.node] = 1;
    return this.instance.farms.filter((farm) => !collected[farm.node]);
  }

  plan(): Plan {
    return planOf(this.instance, this.tours);
  }
}

function strandedIn({ instance, tours }: State): number {
  const mean = meanLitresOf(instance);
  const weigh = (farms: readonly Farm[]): number => sum(farms, (farm) => strandedLitres(farm.litres, mean));
  const owed = instance.rules.collect === "all" ? instance.farms : tours.flatMap((tour) => tour.farms);
  return weigh(owed) - sum(tours, (tour) => (tour.lawful ? weigh(tour.farms) : 0));
}

function fastDistance(instance: Instance): Distance {
  const size = instance.sites.length;
  if (size > TABLE_SITES) return distanceOf(instance);
  const table = distanceTable(instance);
  return (from, to) => table[from * size + to];
}
