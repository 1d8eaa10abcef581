import type { Random } from "../../helpers/random";
import type { Member } from "./population";

/** An exchange of n routes may leave n to this power as many farms unmatched as one of a single route. */
const LENIENCY = 0.4;

export interface Child {
  /** Each with the trip that drove it in its parent, which two routes may share. */
  readonly routes: { trip: number; farms: readonly number[] }[];
  /** The farms of the routes that were given up, if no other route has them. */
  readonly loose: number[];
}

/** By trip: whether the parent gives its route up, and whether the donor's is taken. */
interface Exchange {
  readonly given: readonly boolean[];
  readonly taken: readonly boolean[];
}

/**
 * The parent, with some of its routes exchanged for routes of the donor that serve much the same farms, `farm` among
 * them. After the selective route exchange of Nagata and Kobayashi (2010).
 */
export function cross(parent: Member, donor: Member, farm: number, random: Random): Child {
  const { given, taken } = exchangeAround(parent, donor, farm, random);
  const donated = (each: number): boolean => donor.places[each] >= 0 && taken[donor.places[each]];
  const kept = (each: number): boolean => parent.places[each] >= 0 && !given[parent.places[each]];
  // A farm that both parts serve stays in only one.
  const donorFirst = random.next() < 0.5;
  const child: Child = { routes: [], loose: [] };
  parent.routes.forEach((farms, trip) => {
    if (given[trip]) child.loose.push(...farms.filter((each) => !donated(each)));
    else if (farms.length > 0)
      child.routes.push({ trip, farms: donorFirst ? farms.filter((each) => !donated(each)) : farms });
  });
  donor.routes.forEach((farms, trip) => {
    if (taken[trip]) child.routes.push({ trip, farms: donorFirst ? farms : farms.filter((each) => !kept(each)) });
  });
  return child;
}

/** Each side in turn adds the route that best matches what the other has. The exchange ends where they matched best. */
function exchangeAround(parent: Member, donor: Member, farm: number, random: Random): Exchange {
  const [giver, taker] = [new Side(parent), new Side(donor)];
  const routes = donor.routes.filter((farms) => farms.length > 0).length;
  const most = 1 + random.below(routes);
  let [unmatched, least, best] = [0, Infinity, 0];
  for (let turn = 1, trip = donor.places[farm]; turn <= most && trip >= 0; turn++, trip = taker.bestMatch(random)) {
    unmatched += taker.add(trip, turn, giver);
    const match = giver.bestMatch(random);
    if (match >= 0) unmatched += giver.add(match, turn, taker);
    const misfit = unmatched / turn ** LENIENCY;
    if (misfit <= least) [least, best] = [misfit, turn];
  }
  return { given: giver.turns.map((turn) => turn <= best), taken: taker.turns.map((turn) => turn <= best) };
}

/** One plan's part of an exchange. */
class Side {
  /** By trip: the turn at which it was added. */
  readonly turns: number[];
  /** By trip: how many of its farms the other side has added. */
  private readonly shared: number[];

  constructor(private readonly member: Member) {
    this.turns = member.routes.map(() => Infinity);
    this.shared = member.routes.map(() => 0);
  }

  /** Returns the change in the number of farms that only one side has. */
  add(trip: number, turn: number, other: Side): number {
    this.turns[trip] = turn;
    const { places } = other.member;
    for (const farm of this.member.routes[trip]) if (places[farm] >= 0) other.shared[places[farm]]++;
    return this.misfit(trip);
  }

  /** A trip that shares a farm with the other side, or -1. */
  bestMatch(random: Random): number {
    let best = -1;
    let least = Infinity;
    for (let trip = 0; trip < this.turns.length; trip++) {
      if (this.shared[trip] === 0 || this.turns[trip] < Infinity) continue;
      const misfit = this.misfit(trip) + random.next();
      if (misfit < least) [least, best] = [misfit, trip];
    }
    return best;
  }

  private misfit(trip: number): number {
    return this.member.routes[trip].length - 2 * this.shared[trip];
  }
}
