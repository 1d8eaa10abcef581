import type { Random } from "../../helpers/random";
import type { RouteRecord } from "../solution/route";
import type { Member } from "./population";

/** An exchange of n routes may leave n to this power as many farms unmatched as one of a single route. */
const SIZE_EXPONENT = 0.4;

export interface Child {
  /** Each with the index of its truck in its parent, which two routes may share. */
  readonly routes: { truck: number; record: RouteRecord }[];
  /** The farms of the routes that were given up, if no other route has them. */
  readonly loose: number[];
}

/** By truck: whether the parent gives its route up, and whether the donor's is taken. */
interface Exchange {
  readonly given: readonly boolean[];
  readonly taken: readonly boolean[];
}

/**
 * The parent, with some of its routes exchanged for routes of the donor that serve much the same farms, `farm` among
 * them. After the selective route exchange of Nagata and Kobayashi (2010), SREX.
 */
export function cross(parent: Member, donor: Member, farm: number, random: Random): Child {
  const { given, taken } = exchangeAround(parent, donor, farm, random);
  const donated = (each: number): boolean => donor.routeOf[each] >= 0 && taken[donor.routeOf[each]];
  const kept = (each: number): boolean => parent.routeOf[each] >= 0 && !given[parent.routeOf[each]];
  // A farm that both parts serve stays in only one.
  const donorFirst = random.next() < 0.5;
  const child: Child = { routes: [], loose: [] };
  parent.routes.forEach((record, truck) => {
    if (given[truck]) child.loose.push(...record.farms.filter((each) => !donated(each)));
    else if (record.farms.length > 0)
      child.routes.push({ truck, record: donorFirst ? without(record, donated) : record });
  });
  donor.routes.forEach((record, truck) => {
    if (taken[truck]) child.routes.push({ truck, record: donorFirst ? record : without(record, kept) });
  });
  return child;
}

function without(record: RouteRecord, leaves: (farm: number) => boolean): RouteRecord {
  const { farms, sites, plant, grade } = record;
  if (!farms.some(leaves)) return record;
  const stays = (_: number, at: number): boolean => !leaves(farms[at]);
  return { farms: farms.filter(stays), sites: sites?.filter(stays), plant, grade };
}

/** Each side in turn adds the route that best matches what the other has. The exchange ends where they matched best. */
function exchangeAround(parent: Member, donor: Member, farm: number, random: Random): Exchange {
  const [giver, taker] = [new Side(parent), new Side(donor)];
  const routes = donor.routes.filter(({ farms }) => farms.length > 0).length;
  const most = 1 + random.below(routes);
  let [unmatched, least, best] = [0, Infinity, 0];
  for (let turn = 1, route = donor.routeOf[farm]; turn <= most && route >= 0; turn++, route = taker.bestMatch(random)) {
    unmatched += taker.add(route, turn, giver);
    const match = giver.bestMatch(random);
    if (match >= 0) unmatched += giver.add(match, turn, taker);
    const misfit = unmatched / turn ** SIZE_EXPONENT;
    if (misfit <= least) [least, best] = [misfit, turn];
  }
  return { given: giver.turns.map((turn) => turn <= best), taken: taker.turns.map((turn) => turn <= best) };
}

/** One plan's part of an exchange. */
class Side {
  /** By route: the turn at which it was added. */
  readonly turns: number[];
  /** By route: how many of its farms the other side has added. */
  private readonly shared: number[];

  constructor(private readonly member: Member) {
    this.turns = member.routes.map(() => Infinity);
    this.shared = member.routes.map(() => 0);
  }

  /** Returns the change in the number of farms that only one side has. */
  add(route: number, turn: number, other: Side): number {
    this.turns[route] = turn;
    const { routeOf } = other.member;
    for (const farm of this.member.routes[route].farms) if (routeOf[farm] >= 0) other.shared[routeOf[farm]]++;
    return this.misfit(route);
  }

  /** A route that shares a farm with the other side, or -1. */
  bestMatch(random: Random): number {
    let best = -1;
    let least = Infinity;
    for (let route = 0; route < this.turns.length; route++) {
      if (this.shared[route] === 0 || this.turns[route] < Infinity) continue;
      const misfit = this.misfit(route) + random.next();
      if (misfit < least) [least, best] = [misfit, route];
    }
    return best;
  }

  private misfit(route: number): number {
    return this.member.routes[route].farms.length - 2 * this.shared[route];
  }
}
