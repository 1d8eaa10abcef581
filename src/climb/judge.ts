import type { Grade } from "../model/instance";
import { excess, TOLERANCE } from "../model/plant";
import { barOfProblem, farmsAfter } from "./bars";
import type { Bar, Move, Neighbour, Transfer } from "./move";
import { salesOf, scoreOf, type State } from "./state";
import type { Tour } from "./tour";

/** Why a neighbour is acceptable: it scores higher, shrinks an overload, or brings a short quota closer. */
export type Reason = "score" | "overload" | "quota";

/** What a neighbour's transfers change, apart from travel. */
export interface MilkChange {
  readonly revenue: number;
  readonly overload: number;
  readonly shortfall: number;
  /** Set if it repairs something, which makes it acceptable even when the score falls. */
  readonly repairs: Exclude<Reason, "score"> | undefined;
}

export interface Price {
  readonly travel: number;
  readonly milk: MilkChange;
  /** The change in score. */
  readonly gain: number;
}

export type Verdict =
  | { readonly bar: Bar; readonly reason?: undefined }
  | (Price & { readonly bar?: undefined; readonly reason: Reason | undefined });

const NO_CHANGE: MilkChange = { revenue: 0, overload: 0, shortfall: 0, repairs: undefined };

/** Decides on the neighbours of one state. The climber and every explanation ask it, so they cannot disagree. */
export class Judge {
  /** Rounding makes equal scores differ by about this much, which must not count as a gain. */
  private readonly noise: number;
  private transfers: readonly Transfer[] | undefined;
  private barred: Verdict | undefined;
  private milk = NO_CHANGE;

  constructor(
    private readonly state: State,
    private readonly move: Move,
  ) {
    this.noise = 1e-9 + 1e-13 * (state.sales.revenue + state.cost + state.overload + state.sales.shortfall);
  }

  verdict(neighbour: Neighbour): Verdict {
    const { state, move } = this;
    const { transfers } = neighbour;
    if (!transfers || transfers !== this.transfers) {
      const bar = (transfers && barOfProblem(state.instance, transfers)) ?? move.barred?.(neighbour, state);
      this.transfers = transfers;
      this.barred = bar && { bar };
      this.milk = transfers && !bar ? milkChange(state, transfers) : NO_CHANGE;
    }
    if (this.barred) return this.barred;
    const { travel, milk, gain } = priceOf(state, move, neighbour, this.milk);
    return { reason: gain > this.noise ? "score" : milk.repairs, travel, milk, gain };
  }
}

/** What a neighbour would change, whether or not it is allowed. */
export function priceOf(
  state: State,
  move: Move,
  neighbour: Neighbour,
  milk: MilkChange = milkChange(state, neighbour.transfers ?? []),
): Price {
  const travel = move.travel(neighbour, state);
  return { travel, milk, gain: scoreOf(milk.revenue, travel, milk.overload, milk.shortfall) };
}

function milkChange(state: State, transfers: readonly Transfer[]): MilkChange {
  const touched: Tour[] = [];
  for (const { from, to } of transfers) {
    if (from && !touched.includes(from)) touched.push(from);
    if (to && !touched.includes(to)) touched.push(to);
  }
  const delivered = state.delivered.slice();
  let [eased, worsened] = [0, 0];
  for (const tour of touched) {
    let load = tour.load;
    for (const { farm, from, to } of transfers) load += farm.litres * (Number(to === tour) - Number(from === tour));
    const grade = gradeAfter(state.instance.grades, tour, transfers);
    if (tour.grade) delivered[tour.grade.rank] -= tour.load;
    if (grade) delivered[grade.rank] += load;
    const growth = excess(load, tour.truck.capacity) - tour.overload;
    if (growth > 0) worsened += growth;
    else eased -= growth;
  }
  const [before, after] = [state.sales, salesOf(state.instance, delivered)];
  const closer =
    before.shortfall > 0 && after.shortfalls.some((short, rank) => short < before.shortfalls[rank] - TOLERANCE);
  return {
    revenue: after.revenue - before.revenue,
    overload: worsened - eased,
    shortfall: after.shortfall - before.shortfall,
    repairs: eased > TOLERANCE && worsened <= TOLERANCE ? "overload" : closer ? "quota" : undefined,
  };
}

function gradeAfter(grades: readonly Grade[], tour: Tour, transfers: readonly Transfer[]): Grade | undefined {
  for (let rank = grades.length - 1; rank >= 0; rank--) {
    if (farmsAfter(tour, grades[rank], transfers) > 0) return grades[rank];
  }
  return undefined;
}
