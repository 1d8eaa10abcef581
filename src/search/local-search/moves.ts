// Moves estimate their gain as if roads were the same both ways and trucks were alike. The evaluator has the last word.
import { excess } from "../../model/plant";
import { NONE } from "../operators/detour";
import { Component } from "../operators/operator";
import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import type { SearchState } from "../state";
import type { RouteCache } from "./route-cache";

/** Gives one or two routes other farms, if that raises the score. A farm that neither gets is left out. */
export type TryMove = (route: Route, farms: number[], other?: Route, otherFarms?: number[]) => boolean;

export abstract class Neighbourhood extends Component {
  constructor(
    state: SearchState,
    protected readonly cache: RouteCache,
    protected readonly tryMove: TryMove,
  ) {
    super(state);
  }

  /** Makes the first improving move that it finds around a farm, if there is one. */
  abstract improve(farm: number): boolean;
}

export interface NeighbourhoodClass {
  new (state: SearchState, cache: RouteCache, tryMove: TryMove): Neighbourhood;
  appliesTo?(data: ProblemData): boolean;
}

/** The litres over both capacities, once `litres` have gone from one route to the other. */
export function overloadAfter(from: Route, to: Route, litres: number): number {
  return excess(from.load - litres, from.capacity) + excess(to.load + litres, to.capacity);
}

/** The farms at `count` positions of a route, starting at `from` and going forwards (1) or backwards (-1). */
export function stretch({ stops }: Route, from: number, direction: number, count: number): number[] {
  const farms: number[] = [];
  for (let at = from; farms.length < count; at += direction) farms.push(stops[at]);
  return farms;
}

/** Changes `farms` in place: such a stretch is replaced by `others`, which are laid in the same direction. */
export function replaced(farms: number[], from: number, direction: number, count: number, others: number[]): number[] {
  if (direction > 0) farms.splice(from - 1, count, ...others);
  else farms.splice(from - count, count, ...others.reverse());
  return farms;
}

/** A route's farms without one, and with another after a position. */
export function changed(route: Route, leaving: number, joining = NONE, after = NONE): number[] {
  const farms: number[] = [];
  for (let at = 0; at <= route.size; at++) {
    if (at > 0 && route.stops[at] !== leaving) farms.push(route.stops[at]);
    if (at === after) farms.push(joining);
  }
  return farms;
}
