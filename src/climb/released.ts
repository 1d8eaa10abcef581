// Members that version 0.2 gave states, tours and moves. A move of the user's own may call them; the library does not.
import type { Distance } from "../model/distances";
import type { Farm, Instance } from "../model/instance";
import { frozenRoute, type Route } from "../model/plan";
import { Tour } from "../model/tour";
import { holding } from "./changes/difference";
import { barOfBlend, canAddFarm, canNeverAdd, canRemoveFarm, hasRoomFor } from "./conditions";
import type { Bar, FullMove, Move, Transfer } from "./move";
import { NAMED_MOVES, REPORT_MOVES } from "./options/moves";
import { sumsOf, travelOf } from "./run/path";
import { State } from "./state";
import { mayNotLeave, overCapacity, worseGrade } from "./wording/bars";

/** The report's conditions, each giving its bar. */
interface Bars {
  toLeave(state: State, farm: Farm, from: Tour, to?: Tour): Bar | undefined;
  toFit(farm: Farm, to: Tour): Bar | undefined;
  toJoin(farm: Farm, to: Tour, leaving?: Farm): Bar | undefined;
  lowersGrade(farm: Farm, to: Tour): boolean;
  toBlend(instance: Instance, farm: Farm, to: Tour, transfers: readonly Transfer[]): Bar | undefined;
}

declare module "../model/tour" {
  interface Tour {
    /** The route as a plan holds it. */
    readonly route: Route;
    /** How many farms of each grade it visits, by rank. */
    readonly farmsOfGrade: readonly number[];
    /** The change in cost if `count` farms from position `at` give way to `farm`, or to nothing. */
    spliceCost(at: number, count: number, farm?: Farm): number;
    /** The change in cost if positions `first` to `last` are driven backwards. */
    reversalCost(first: number, last: number): number;
    /** What a farm would add to the cost, at the position where that is least. */
    leastCostOf(farm: Farm): number;
  }
}

declare module "./state" {
  interface State {
    readonly sales: Pick<State, "revenue" | "shortfalls" | "shortfall">;
    readonly bars: Bars;
    readonly between: Distance;
    holding(routes: readonly Route[]): State;
  }
}

const BARS: Bars = {
  toLeave: (state, farm, from, to) =>
    canRemoveFarm(state, from, farm, to) ? undefined : mayNotLeave(state, from, farm, to),
  toFit: (farm, to) => (hasRoomFor(to, farm) ? undefined : overCapacity(to, farm)),
  toJoin: (farm, to, leaving) => (canAddFarm(to, farm, leaving) ? undefined : worseGrade(to, farm, leaving)),
  lowersGrade: (farm, to) => canNeverAdd(to, farm),
  toBlend: (_, farm, to, transfers) => barOfBlend(to, farm, transfers),
};

function addGetters<Owner>(owner: Owner, getters: { [Name in keyof Owner]?: (self: Owner) => Owner[Name] }): void {
  for (const [name, get] of Object.entries<(self: Owner) => unknown>(getters as never)) {
    Object.defineProperty(owner, name, {
      get() {
        return get(this);
      },
    });
  }
}

addGetters(Tour.prototype, {
  route: frozenRoute,
  farmsOfGrade: (tour) => sumsOf(tour).farmsOfGrade,
  spliceCost: (tour) => (at, count, farm) => sumsOf(tour).spliceCost(at, count, farm),
  reversalCost: (tour) => (first, last) => sumsOf(tour).reversalCost(first, last),
  leastCostOf: (tour) => (farm) => sumsOf(tour).leastCostOf(farm),
});

addGetters(State.prototype, {
  sales: ({ revenue, shortfalls, shortfall }) => ({ revenue, shortfalls, shortfall }),
  bars: () => BARS,
  between: ({ tours }) => tours[0].between,
  holding: (state) => (routes) => holding(state, routes),
});

for (const move of NAMED_MOVES) move.travel = travelOf(move);

/** The report's four moves. */
export const MOVES = REPORT_MOVES as readonly (FullMove & Required<Pick<Move, "travel">>)[];
