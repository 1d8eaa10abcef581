// Where each route sets out from, when trucks have different homes. A route is seen as a ring that can be opened anywhere.
import type { Random } from "../../helpers/random";
import type { WideDraft } from "./draft";
import type { WidePrices } from "./prices";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The share of ruined trips that move to any other home, and the most homes that a settled one asks. */
const ASTRAY = 0.03;
const MOST_ASKED = 4;

export class Homes extends Tactic {
  /** The trucks of each start. */
  private readonly homes: WideTrip[][];

  constructor(draft: WideDraft, prices: WidePrices, random: Random) {
    super(draft, prices, random);
    const starts = new Set(draft.trips.map(({ stops }) => stops[0]));
    this.homes = [...starts].map((start) => draft.trips.filter(({ stops }) => stops[0] === start));
  }

  static matters({ trips }: WideDraft): boolean {
    return trips.some(({ stops }) => stops[0] !== trips[0].stops[0]);
  }

  override twist(trip: WideTrip): void {
    if (trip.size === 0 || this.random.next() >= ASTRAY) return;
    const spare = this.random.pick(this.homes).find(({ size }) => size === 0);
    if (spare) this.draft.swapTrucks(trip, spare);
  }

  /** Hands the route to an idle truck of another home, if that is a shorter way round and scores more. */
  override settle(trip: WideTrip): void {
    const { draft, prices, homes, random } = this;
    const first = random.below(homes.length);
    for (let asked = 0; asked < Math.min(homes.length, MOST_ASKED); asked++) {
      const home = homes[(first + asked) % homes.length];
      if (home[0].stops[0] === trip.stops[0] || !this.shortens(trip, home[0])) continue;
      const spare = home.find((other) => other.size === 0 && other.capacity >= trip.load);
      if (!spare || !trip.farms().every((farm) => draft.admits(spare, farm))) continue;
      if (!spare.truck.compartments !== !trip.truck.compartments) continue;
      const before = prices.score();
      const farms = trip.farms();
      const { plant, aim } = trip;
      draft.swapTrucks(trip, spare);
      prices.appraise();
      if (prices.score() > before) return;
      draft.assign(spare, []);
      draft.direct(trip, plant, aim);
      draft.assign(trip, farms);
      prices.appraise();
    }
  }

  private shortens({ sites, legs, size, plant }: WideTrip, driver: WideTrip): boolean {
    const { roads, ends } = this.draft;
    const end = ends[driver.plants.includes(plant) ? plant : driver.plants[0]];
    const now = legs[0] + legs[size] - roads.between(sites[size], sites[1]);
    for (let at = 1; at <= size; at++) {
      const last = sites[at === 1 ? size : at - 1];
      if (opening(this.draft, driver.stops[0], sites[at], last, end) < now) return true;
    }
    return false;
  }
}

/** The distance that is added by opening a ring between `last` and `first`. */
function opening({ roads }: WideDraft, start: number, first: number, last: number, end: number): number {
  return roads.between(start, first) + roads.between(last, end) - roads.between(last, first);
}

/** A ring of farms, opened where it suits an empty trip's start and plant. */
export function turned(draft: WideDraft, { sites }: WideTrip, farms: number[]): number[] {
  const { where } = draft;
  const costs = farms.map((farm, at) => opening(draft, sites[0], where[farm], where[farms.at(at - 1)!], sites[1]));
  const cut = costs.indexOf(Math.min(...costs));
  return [...farms.slice(cut), ...farms.slice(0, cut)];
}
