// What some new routes change, found by looking: for moves that do not say, and for steps that have no move.
import { InputError, quote } from "../helpers/errors";
import { count, list } from "../helpers/words";
import type { Farm } from "../model/instance";
import type { Plan, Route } from "../model/plan";
import { NO_TRANSFERS, type Transfer } from "./move";
import { label } from "./moves/label";
import type { State } from "./state";
import type { Tour } from "./tour";
import { rehauled, sameChoices } from "./wider/choices";

const MOST_NAMED = 3;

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

/** The state of a plan, sharing with another state the tours that are the same in both. */
export function stateWith(state: State, { instance, routes }: Plan): State {
  const wanted = new Map(routes.map((route) => [route.truck, route]));
  const changed = state.tours.flatMap((was) => {
    const is = wanted.get(was.truck) ?? { truck: was.truck, farms: [] };
    const sameFarms = is.farms.length === was.farms.length && stretchOf(was.farms, is.farms).head === is.farms.length;
    return sameFarms && sameChoices(instance, was, is) ? [] : is;
  });
  return changed.length > 0 ? state.holding(changed) : state;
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

/** The first and the last farm of the stretch that differs, or the one that has gone from one end of it to the other. */
function endsOf(state: State, { truck, farms }: Route): Farm[] {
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

export function movedBetween(before: State, after: State): Farm[] {
  return [...new Set([...farmsMoved(before, toursOnlyIn(after, before)), ...rehauled(before, after)])];
}

function describeTransfers(transfers: readonly Transfer[]): string[] {
  if (transfers.length <= MOST_NAMED) {
    return transfers.map(({ farm, from, to }) => {
      if (!to) return `drop ${label(farm)} from truck ${from!.truck.number}`;
      if (!from) return `put ${label(farm)} on truck ${to.truck.number}`;
      return `move ${label(farm)} from truck ${from.truck.number} to truck ${to.truck.number}`;
    });
  }
  const tell = (verb: string, wanted: (transfer: Transfer) => unknown, where = ""): string[] => {
    const ids = transfers.filter(wanted).map(({ farm }) => farm.id);
    return ids.length > 0 ? [`${verb} ${count(ids.length, "farm")}${where} (${list(ids, 6)})`] : [];
  };
  return [
    ...tell("move", ({ from, to }) => from && to, " between trucks"),
    ...tell("drop", ({ to }) => !to),
    ...tell("take on", ({ from }) => !from),
  ];
}

/** "Move farm 9 (B, 100 L) from truck 1 to truck 3 and reorder the route of truck 2". */
export function describeChange(state: State, routes: readonly Route[], also: readonly string[] = []): string {
  const transfers = transfersIn(state, routes);
  const moved = new Set(transfers.map(({ farm }) => farm));
  const staying = ({ farms }: Route): string => farms.flatMap((farm) => (moved.has(farm) ? [] : farm.node)).join();
  const reordered = routes.filter((route) => staying(route) !== staying(state.tours[route.truck.number - 1]));
  const parts = describeTransfers(transfers);
  const trucks = list(
    reordered.map(({ truck }) => truck.number),
    6,
  );
  if (reordered.length > 1) parts.push(`reorder the routes of trucks ${trucks}`);
  if (reordered.length === 1) {
    const ends = moved.size > 0 ? [] : endsOf(state, reordered[0]).map((farm) => `farm ${farm.id}`);
    const stretch = ends.length > 0 ? ` from ${ends.join(" to ")}` : "";
    parts.push(
      ends.length === 1 ? `move ${ends[0]} within truck ${trucks}` : `reorder the route of truck ${trucks}${stretch}`,
    );
  }
  return (list([...parts, ...also]) || "change nothing").replace(/^./, (letter) => letter.toUpperCase());
}
