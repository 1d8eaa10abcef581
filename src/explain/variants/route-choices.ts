// How two routes of one truck differ beside their farms: in their plant, their pickups and their filling.
import type { State } from "../../climb/state";
import { list } from "../../helpers/words";
import type { Farm, Instance } from "../../model/instance";
import type { Route } from "../../model/plan";
import { plantOf } from "../../model/variants/plants";
import { sameFarms } from "../../model/variants/route-choices";

function samePlant(instance: Instance, was: Route, is: Route): boolean {
  return is.farms.length === 0 || was.farms.length === 0 || plantOf(instance, was).node === plantOf(instance, is).node;
}

function sameFilling(was: Route, is: Route): boolean {
  return JSON.stringify(was.compartments) === JSON.stringify(is.compartments);
}

/** For two routes with the same farms. */
export function sameChoices(instance: Instance, was: Route, is: Route): boolean {
  const samePickups = is.farms.every((farm) => was.pickups?.get(farm) === is.pickups?.get(farm));
  return samePickups && samePlant(instance, was, is) && sameFilling(was, is);
}

/** The farms that haul to another point in one state than in the other, or in one only. */
export function rehauled(before: State, after: State): Farm[] {
  const [was, is] = [before, after].map(
    ({ tours }) => new Map(tours.flatMap(({ pickups }: Route) => [...(pickups ?? [])])),
  );
  return before.instance.farms.filter((farm) => was.get(farm) !== is.get(farm));
}

/** Clauses such as "send truck 2 to plant south". */
export function describeChoices(before: State, after: State): string[] {
  const { instance } = before;
  const clauses = after.tours.flatMap((is, at) => {
    const was = before.tours[at];
    if (!samePlant(instance, was, is)) return `send truck ${is.truck.number} to plant ${plantOf(instance, is).id}`;
    const refilled = !sameFilling(was, is) && sameFarms(was, is);
    return refilled ? `refill the compartments of truck ${is.truck.number}` : [];
  });
  const ids = rehauled(before, after).map(({ id }) => id);
  const farms = ids.length > 1 ? `farms ${list(ids, 6)} are` : `farm ${ids[0]} is`;
  return ids.length > 0 ? [...clauses, `change where ${farms} picked up`] : clauses;
}
