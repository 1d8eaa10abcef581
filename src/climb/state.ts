import { InputError } from "../helpers/errors";
import { sum } from "../helpers/sum";
import { distanceOf, distanceTable, type Distance } from "../model/distances";
import { evaluate } from "../model/evaluate";
import type { Farm, Instance, Site, Truck } from "../model/instance";
import { planOf, type Plan, type Route } from "../model/plan";
import { meanLitresOf, strandedLitres, violationOf } from "../model/runs/ranking";
import { featuresOf } from "../model/variants/features";
import { choicesOf } from "../model/variants/route-choices";
import type { Bars } from "./bars";
import { REPORT_LEDGER, type Ledger } from "./ledger";
import { Till, type Sales } from "./sales";
import { REPORT_PENALTIES, scoreOf, type Penalties } from "./score";
import type { Tour } from "./tour";
import { WIDE_LEDGER } from "./wider/ledger";

/** Up to this many sites a table of distances (32 MB) is worth its memory. */
const TABLE_SITES = 2000;

/** A plan as moves see it: a tour for every truck, and the totals of the score. Immutable. */
export class State {
  /** Litres that reach the plant as each grade, by rank. */
  readonly delivered: readonly number[];
  readonly sales: Sales;
  readonly travel: number;
  /** Travel, and whatever else the plan pays for. */
  readonly cost: number;
  readonly overload: number;
  readonly profit: number;
  readonly score: number;
  readonly feasible: boolean;
  /** Whether it leaves a farm out, or carries one, against the rules. */
  private readonly stranded: boolean;

  private constructor(
    readonly instance: Instance,
    readonly between: Distance,
    readonly tours: readonly Tour[],
    readonly penalties: Penalties,
    readonly ledger: Ledger,
    /** For pricing neighbours. All states that come from one plan share it. */
    readonly till: Till,
  ) {
    const { delivered, sales, travel, cost, overload } = ledger.totals(instance, tours);
    let collected = 0;
    for (const tour of tours) collected += tour.farms.length;
    this.delivered = delivered;
    this.sales = sales;
    this.travel = travel;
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
    refuseRepeats(plan);
    const between = fastDistance(instance);
    const ledger = featuresOf(instance).length > 0 ? WIDE_LEDGER : REPORT_LEDGER;
    const atHome = instance.trucks.map((truck) => ledger.tour(instance, between, { truck, farms: [] }));
    return new State(instance, between, atHome, penalties, ledger, new Till(instance)).holding(plan.routes);
  }

  /** The conditions of the report's moves. */
  get bars(): Bars {
    return this.ledger.bars;
  }

  /** How far it is from feasible, in litres. */
  get violation(): number {
    return violationOf(this.overload, this.sales.shortfall, this.stranded ? strandedIn(this) : 0);
  }

  distance(from: Site, to: Site): number {
    return this.between(from.node, to.node);
  }

  /** The state after a move, whose routes replace their trucks' tours. */
  after(routes: readonly Route[]): State {
    const { instance, between, ledger } = this;
    const tours = this.tours.slice();
    for (const route of routes) {
      const at = route.truck.number - 1;
      tours[at] = ledger.tour(instance, between, route, tours[at]);
    }
    return this.with(tours);
  }

  /** The same for the routes of a plan, which are taken with all that they say. */
  holding(routes: readonly Route[]): State {
    const { instance, between, ledger } = this;
    const tours = this.tours.slice();
    // A plan's lists are frozen, and V8 reads frozen lists slowly.
    for (const route of routes) {
      const { truck, farms } = route;
      tours[truck.number - 1] = ledger.tour(instance, between, { truck, farms: [...farms], ...choicesOf(route) });
    }
    return this.with(tours);
  }

  /** The same plan, scored with other penalties. */
  under(penalties: Penalties): State {
    return penalties === this.penalties ? this : this.with(this.tours, penalties);
  }

  uncollected(): Farm[] {
    const collected = new Uint8Array(this.instance.sites.length);
    for (const tour of this.tours) for (const farm of tour.farms) collected[farm.node] = 1;
    return this.instance.farms.filter((farm) => !collected[farm.node]);
  }

  plan(): Plan {
    return planOf(this.instance, this.tours);
  }

  private with(tours: readonly Tour[], penalties = this.penalties): State {
    return new State(this.instance, this.between, tours, penalties, this.ledger, this.till);
  }
}

function refuseRepeats(plan: Plan): void {
  const used: (Truck | Farm)[] = [];
  for (const { truck, farms } of plan.routes) used.push(truck, ...farms);
  if (new Set(used).size === used.length) return;
  const { message } = evaluate(plan).violations.find(({ kind }) => kind === "revisit" || kind === "second route")!;
  throw new InputError(`${message} Moves need a plan that uses each farm and truck once at most.`);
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
