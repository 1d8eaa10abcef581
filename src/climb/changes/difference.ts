// What some new routes change, found by looking: for moves that do not say, and for steps that have no move.
import { InputError, quote } from "../../helpers/errors";
import type { Farm } from "../../model/instance";
import type { Route } from "../../model/plan";
import { Tour } from "../../model/tour";
import { NO_TRANSFERS, type FullMove, type Neighbour, type Transfer } from "../move";
import { State } from "../state";

const places = new WeakMap<State, ReadonlyMap<Farm, Tour>>();

export function toursByFarm(state: State): ReadonlyMap<Farm, Tour> {
  if (!places.has(state)) {
    places.set(state, new Map(state.tours.flatMap((tour) => tour.farms.map((farm) => [farm, tour] as const))));
  }
  return places.get(state)!;
}

/** The tours that one state has and the other has not. */
export function toursOnlyIn(state: State, other: State): Tour[] {
  return state.tours.filter((tour, index) => tour !== other.tours[index]);
}

/** The stretch of a route that differs from what it was: from `head` farms in, to `tail` farms before the end. */
export function stretchOf<Stop>(was: readonly Stop[], is: readonly Stop[]): { head: number; tail: number } {
  const common = Math.min(was.length, is.length);
  let [head, tail] = [0, 0];
  while (head < common && was[head] === is[head]) head++;
  while (head + tail < common && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
  return { head, tail };
}

export function sameOrder(one: readonly Farm[], other: readonly Farm[]): boolean {
  return one.length === other.length && one.every((farm, at) => farm === other[at]);
}

function badRoutes(fault: string): InputError {
  return new InputError(`apply gives ${fault}. Return { truck, farms } once for every route that changes.`);
}

/** The farms that change truck. It refuses routes that would make no plan. */
export function transfersIn(state: State, routes: readonly Route[]): readonly Transfer[] {
  if (!Array.isArray(routes)) throw badRoutes(`${quote(routes)} instead of a list of routes`);
  const [was, is] = [toursByFarm(state), new Map<Farm, Tour>()];
  const touched = routes.map((route: Route) => {
    const tour = state.tours[route?.truck?.number - 1];
    if (!tour || !Array.isArray(route.farms)) throw badRoutes("a route without its truck or its list of farms");
    for (const farm of route.farms) {
      if (!farm || state.instance.farms[farm.node - 1] !== farm)
        throw badRoutes(`${quote(farm)} instead of one of the instance's farms`);
      if (is.has(farm)) throw badRoutes(`a broken plan, which visits farm ${farm.id} twice`);
      is.set(farm, tour);
    }
    return tour;
  });
  if (new Set(touched).size < touched.length) throw badRoutes("two routes for one truck");
  const transfers: Transfer[] = [];
  for (const [farm, to] of is) {
    const from = was.get(farm);
    if (from && !touched.includes(from)) throw badRoutes(`a broken plan, which visits farm ${farm.id} twice`);
    if (from !== to) transfers.push({ farm, from, to });
  }
  for (const from of touched) for (const farm of from.farms) if (!is.has(farm)) transfers.push({ farm, from });
  return transfers.length > 0 ? transfers : NO_TRANSFERS;
}

/** Those that a neighbour lists, or else those that its routes show. */
export function transfersOf(state: State, move: FullMove, neighbour: Neighbour): readonly Transfer[] {
  return neighbour.transfers ?? transfersIn(state, move.apply(neighbour, state));
}

/** The farms that a tour would hold after the transfers, in no useful order. */
export function farmsAfter(tour: Tour, transfers: readonly Transfer[]): Farm[] {
  const farms = tour.farms.slice();
  for (const { farm, from, to } of transfers) {
    if (from === tour) farms.splice(farms.indexOf(farm), 1);
    if (to === tour) farms.push(farm);
  }
  return farms;
}

/** The first and the last farm of the stretch that differs, or the one that has gone from one end of it to the other. */
export function endsOf(state: State, { truck, farms }: Route): Farm[] {
  const was = state.tours[truck.number - 1].farms;
  const { head, tail } = stretchOf(was, farms);
  const [before, after] = [was, farms].map((route) => route.slice(head, route.length - tail));
  if (after.length > 2 && after.every((farm, at) => farm === before.at(at - 1))) return [after[0]];
  if (after.length > 2 && before.every((farm, at) => farm === after.at(at - 1))) return [before[0]];
  return after.length > 0 ? [...new Set([after[0], after.at(-1)!])] : [];
}

export function farmsMoved(state: State, routes: readonly Route[]): Farm[] {
  const transfers = transfersIn(state, routes);
  return transfers.length > 0 ? transfers.map(({ farm }) => farm) : routes.flatMap((route) => endsOf(state, route));
}

/** Like `state.after`, but the routes are taken with all that they say: plants, pickups and fillings. */
export function holding({ instance, tours, penalties }: State, routes: readonly Route[]): State {
  const held = tours.slice();
  for (const route of routes) {
    held[route.truck.number - 1] = Tour.of(instance, tours[0].between, route);
  }
  return new State(instance, held, penalties);
}
