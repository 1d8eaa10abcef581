// The moves that a barter chooses among: strings of farms that could go to another trip at little loss.
import type { Random } from "../../helpers/random";
import type { WideDraft } from "./draft";
import type { Duals } from "./duals";
import type { WideTrip } from "./trip";

/** So many are drawn for each that is kept. */
const DRAWS_PER_OFFER = 2.5;
/** The chance that a string goes on for one more farm. */
const LONGER = 0.4;
/** The farms come from among so many of the centre's neighbours for each farm of its trip. */
const REACH = 4;

export interface Offer {
  readonly from: WideTrip;
  readonly to: WideTrip;
  /** Positions in `from`. */
  readonly first: number;
  readonly last: number;
  readonly reversed: boolean;
  readonly litres: number;
  readonly cells: number;
  /** Of the detour, less what `from` saves. */
  readonly cost: number;
  /** What the milk gains by the duals, less the cost. */
  readonly promise: number;
}

export class Offers {
  /** As of the last `nearestLeg`. */
  private detour = 0;

  constructor(
    private readonly draft: WideDraft,
    private readonly random: Random,
  ) {}

  /** At most `wanted`, of which no two share a farm. `weight` is that of milk against travel. */
  around(centre: number, wanted: number, duals: Duals, weight: number): Offer[] {
    const { draft, random } = this;
    const { trips, places } = draft;
    const near = draft.roads.neighbours(centre).subarray(0, REACH * trips[places[centre]].size);
    const offers: Offer[] = [];
    for (let drawn = 0; drawn < DRAWS_PER_OFFER * wanted; drawn++) {
      const farm = random.pick(near);
      const from = places[farm];
      const to =
        trips.length <= REACH ? (from + 1 + random.below(trips.length - 1)) % trips.length : places[random.pick(near)];
      if (from < 0 || to < 0 || to === from) continue;
      const offer = this.draw(farm, trips[to], duals, weight, offers, offers[wanted - 1]?.promise ?? -Infinity);
      if (!offer) continue;
      let at = offers.length;
      for (; at > 0 && offers[at - 1].promise < offer.promise; at--) offers[at] = offers[at - 1];
      offers[at] = offer;
      if (offers.length > wanted) offers.pop();
    }
    return offers;
  }

  make(offers: readonly Offer[]): void {
    const strings = offers.map(({ from, first, last }) => from.farms().slice(first - 1, last));
    for (const farm of strings.flat()) this.draft.cutFarm(farm);
    offers.forEach(({ to, reversed }, at) => {
      const farms = reversed ? strings[at].reverse() : strings[at];
      let position = this.nearestLeg(to, farms[0], farms.at(-1)!);
      for (const farm of farms) this.draft.insert(farm, to, position++);
    });
  }

  /** A string that starts at the farm, unless it overlaps one that is kept, or cannot promise `least`. */
  private draw(
    farm: number,
    to: WideTrip,
    duals: Duals,
    weight: number,
    kept: readonly Offer[],
    least: number,
  ): Offer | undefined {
    const { draft, random } = this;
    const from = draft.trips[draft.places[farm]];
    const { sites, legs, stops } = from;
    const first = from.positionOf(farm);
    let last = first;
    while (last < from.size && random.next() < LONGER) last++;
    for (const other of kept) if (other.from === from && other.first <= last && other.last >= first) return undefined;
    let litres = 0;
    let cells = 0;
    let length = 0;
    for (let at = first; at <= last; at++) {
      if (!draft.admits(to, stops[at])) return undefined;
      litres += draft.litres[stops[at]];
      cells += draft.cells[stops[at]];
      if (at < last) length += legs[at];
    }
    const milk = weight * (duals.worth(to.aim, litres, cells) - duals.worth(from.aim, litres, cells));
    const saved = legs[first - 1] + length + legs[last] - draft.roads.between(sites[first - 1], sites[last + 1]);
    let cost = length * to.costPerDistance - saved * from.costPerDistance;
    if (milk - cost < least) return undefined;
    const reversed = last > first && random.next() < 0.5;
    this.nearestLeg(to, stops[reversed ? last : first], stops[reversed ? first : last]);
    cost += this.detour * to.costPerDistance;
    return { from, to, first, last, reversed, litres, cells, cost, promise: milk - cost };
  }

  /** The position of the stop after which a string from `head` to `tail` is the least detour. */
  private nearestLeg({ sites, legs, size }: WideTrip, head: number, tail: number): number {
    const { roads, where } = this.draft;
    const { inward, outward } = roads;
    const into = where[head] * roads.size;
    const onward = where[tail] * roads.size;
    let nearest = 0;
    let least = Infinity;
    for (let at = 0; at <= size; at++) {
      const detour = inward[into + sites[at]] + outward[onward + sites[at + 1]] - legs[at];
      if (detour >= least) continue;
      least = detour;
      nearest = at;
    }
    this.detour = least;
    return nearest;
  }
}
