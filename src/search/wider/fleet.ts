// Which truck drives each route, where trucks that set out from the same place differ in what they cost.
import type { Random } from "../../helpers/random";
import { excess } from "../../model/plant";
import type { WideDraft } from "./draft";
import type { WidePrices } from "./prices";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The shares of ruined trips that take the cheapest truck for what is left, and that take an idle one of any kind. */
const SHARE = { cheapest: 0.5, any: 0.1 };

/** Trucks that are alike in all but the farms that they reach. */
class Kind {
  readonly trips: WideTrip[] = [];
  /** The kinds that hold more. */
  larger: Kind[] = [];
  /** A truck that was idle when last looked at. */
  spare?: WideTrip = undefined;

  constructor(readonly model: WideTrip) {}
}

export class Fleet extends Tactic {
  private readonly kinds: Kind[] = [];
  /** By trip. */
  private readonly kindOf: Kind[];

  constructor(draft: WideDraft, prices: WidePrices, random: Random) {
    super(draft, prices, random);
    const { kinds } = this;
    this.kindOf = draft.trips.map((trip) => {
      let kind = kinds.find(({ model }) => model.capacity === trip.capacity && model.drivesLike(trip));
      if (!kind) kinds.push((kind = new Kind(trip)));
      kind.trips.push(trip);
      return kind;
    });
    for (const kind of kinds) kind.larger = kinds.filter(({ model }) => model.capacity > kind.model.capacity);
  }

  static matters({ trips }: WideDraft): boolean {
    const differ = (a: WideTrip, b: WideTrip): boolean =>
      a.fixedCost !== b.fixedCost || a.costPerDistance !== b.costPerDistance || a.maxTime !== b.maxTime;
    return trips.some((trip) => differ(trip, trips[0]));
  }

  override twist(trip: WideTrip): void {
    if (trip.size === 0) return;
    const draw = this.random.next();
    if (draw < SHARE.cheapest) this.takeCheapest(trip);
    else if (draw > 1 - SHARE.any) this.swap(trip, this.spareFor(trip, this.random.pick(this.kinds)));
  }

  /** Trades the trip's truck for an idle one, or for that of another changed trip, whichever saves most. */
  override settle(trip: WideTrip): void {
    const { draft, prices } = this;
    const { touched } = draft;
    const own = this.costOf(trip, trip);
    let best = this.cheapest(trip, this.kinds);
    let most = (best ? own - this.costOf(best, trip) : 0) + 1e-9;
    for (let index = 0; index < touched.size; index++) {
      const other = touched.members[index];
      const saving = own - this.costOf(other, trip) + this.costOf(other, other) - this.costOf(trip, other);
      if (saving <= most || !this.suits(other, trip) || !this.suits(trip, other)) continue;
      most = saving;
      best = other;
    }
    if (!best) return;
    const before = prices.score();
    draft.swapTrucks(trip, best);
    prices.appraise();
    // Other compartments may not keep the milk apart.
    if (prices.score() >= before) return;
    draft.swapTrucks(trip, best);
    prices.appraise();
  }

  /** What it saves to change trucks, if some more litres would overload this one. */
  savedByLarger(trip: WideTrip, litres: number): number {
    const { larger } = this.kindOf[trip.index];
    const spare = trip.size > 0 && larger.length > 0 ? this.cheapest(trip, larger, litres) : undefined;
    return spare ? this.costOf(trip, trip, litres) - this.costOf(spare, trip, litres) : 0;
  }

  takeCheapest(trip: WideTrip): void {
    this.swap(trip, this.cheapest(trip, this.kinds));
  }

  /** The idle truck that would drive the route cheapest with some more litres, if its own would not. */
  private cheapest(trip: WideTrip, kinds: readonly Kind[], litres = 0): WideTrip | undefined {
    let least = this.costOf(trip, trip, litres) - 1e-9;
    let best: WideTrip | undefined;
    for (let index = 0; index < kinds.length; index++) {
      const cost = this.costOf(kinds[index].model, trip, litres);
      const spare = cost < least ? this.spareFor(trip, kinds[index]) : undefined;
      if (!spare) continue;
      least = cost;
      best = spare;
    }
    return best;
  }

  private spareFor(trip: WideTrip, kind: Kind): WideTrip | undefined {
    if (kind.spare?.size !== 0) kind.spare = kind.trips.find(({ size }) => size === 0);
    return kind.spare && this.suits(kind.spare, trip) ? kind.spare : undefined;
  }

  private swap(trip: WideTrip, other?: WideTrip): void {
    if (other) this.draft.swapTrucks(trip, other);
  }

  private costOf(driver: WideTrip, { size, distance, load, time }: WideTrip, litres = 0): number {
    if (size === 0) return 0;
    let cost = driver.fixedCost + distance * driver.costPerDistance;
    if (load + litres > driver.capacity) cost += excess(load + litres, driver.capacity) * this.prices.perLitreOver();
    if (time > driver.maxTime) cost += driver.latenessAt(time) * this.prices.perLitreLate();
    return cost;
  }

  /** Whether the truck can drive that very route, with the same kind of tank. */
  private suits(driver: WideTrip, route: WideTrip): boolean {
    const { draft } = this;
    const sameTank = !driver.truck.compartments === !route.truck.compartments;
    if (!sameTank || driver.stops[0] !== route.stops[0] || !driver.plants.includes(route.plant)) return false;
    for (let at = 1; at <= route.size && draft.restricted; at++) {
      if (route.sites[at] === route.stops[at] && !draft.reaches(driver, route.stops[at])) return false;
    }
    return true;
  }
}
