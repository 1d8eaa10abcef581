// Which truck drives each route, where trucks that set out from the same place differ in what they cost.
import { excess } from "../../model/plant";
import type { Random } from "../../model/random";
import type { WideDraft } from "./draft";
import type { WidePrices } from "./prices";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

export class Fleet extends Tactic {
  /** The trucks that are alike in all but the farms that they reach. */
  private readonly kinds: WideTrip[][] = [];

  constructor(draft: WideDraft, prices: WidePrices, random: Random) {
    super(draft, prices, random);
    for (const trip of draft.trips) {
      const kind = this.kinds.find(([first]) => first.capacity === trip.capacity && first.drivesLike(trip));
      if (kind) kind.push(trip);
      else this.kinds.push([trip]);
    }
  }

  static matters({ trips }: WideDraft): boolean {
    const differ = (a: WideTrip, b: WideTrip): boolean =>
      a.fixedCost !== b.fixedCost || a.costPerDistance !== b.costPerDistance || a.truck.maxTime !== b.truck.maxTime;
    return trips.some((trip) => differ(trip, trips[0]));
  }

  /** Trades the trip's truck for an idle one, or for that of another changed trip, if that saves most. */
  override settle(trip: WideTrip): void {
    const { touched } = this.draft;
    let most = 1e-9;
    let best: WideTrip | undefined;
    const own = this.costOf(trip, trip);
    for (const kind of this.kinds) {
      const saving = own - this.costOf(kind[0], trip);
      const spare = saving > most && kind.find((other) => other.size === 0 && this.suits(other, trip));
      if (spare) [most, best] = [saving, spare];
    }
    for (let index = 0; index < touched.size; index++) {
      const other = touched.members[index];
      const saving = own - this.costOf(other, trip) + this.costOf(other, other) - this.costOf(trip, other);
      if (saving > most && this.suits(other, trip) && this.suits(trip, other)) [most, best] = [saving, other];
    }
    if (!best) return;
    this.draft.swapTrucks(trip, best);
    this.prices.appraise();
  }

  private costOf(driver: WideTrip, { size, distance, load, time }: WideTrip): number {
    const over = excess(load, driver.capacity) * this.prices.perLitreOver();
    const late = driver.lateness(time) * this.prices.perLitreLate();
    return size && driver.fixedCost + distance * driver.costPerDistance + over + late;
  }

  /** Whether the truck can drive that very route, and deliver the same. */
  private suits(driver: WideTrip, route: WideTrip): boolean {
    const { draft } = this;
    return (
      driver.stops[0] === route.stops[0] &&
      driver.plants.includes(route.plant) &&
      String(driver.truck.compartments) === String(route.truck.compartments) &&
      route.farms().every((farm) => draft.where[farm] !== farm || draft.reaches(driver, farm))
    );
  }
}
