// A step from one plan to another that no single move need have made.
import { farmsMoved, holding, sameOrder, toursOnlyIn } from "../climb/changes/difference";
import { State } from "../climb/state";
import type { Farm } from "../model/instance";
import type { Plan } from "../model/plan";
import { rehauled, sameChoices } from "./variants/route-choices";

/** The state of a plan, sharing with another state the tours that are the same in both. */
export function stateWith(state: State, { instance, routes }: Plan): State {
  const wanted = new Map(routes.map((route) => [route.truck, route]));
  const changed = state.tours.flatMap((was) => {
    const is = wanted.get(was.truck) ?? { truck: was.truck, farms: [] };
    return sameOrder(was.farms, is.farms) && sameChoices(instance, was, is) ? [] : is;
  });
  return changed.length > 0 ? holding(state, changed) : state;
}

export function movedBetween(before: State, after: State): Farm[] {
  return [...new Set([...farmsMoved(before, toursOnlyIn(after, before)), ...rehauled(before, after)])];
}
