import { excess, TOLERANCE } from "../model/plant";
import { barOfProblem, farmsAfter } from "./bars";
import type { Bar, Move, Neighbour, Transfer } from "./move";
import { salesOf, scoreOf, type Sales, type State } from "./state";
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
  private bar: Bar | undefined;
  private milk = NO_CHANGE;

  constructor(
    private readonly state: State,
    private readonly move: Move,
  ) {
    this.noise = 1e-9 + 1e-13 * (state.sales.revenue + state.cost + state.overload + state.sales.shortfall);
  }

  /** The rule that forbids a neighbour, if one does. */
  barOf(neighbour: Neighbour): Bar | undefined {
    const { state, move } = this;
    const { transfers } = neighbour;
    if (transfers && transfers === this.transfers) return this.bar;
    this.transfers = transfers;
    this.bar = (transfers && barOfProblem(state.instance, transfers)) ?? move.barred?.(neighbour, state);
    this.milk = transfers && !this.bar ? milkChange(state, transfers) : NO_CHANGE;
    return this.bar;
  }

  /** Why the neighbour that `barOf` has just allowed is acceptable, if it is. A scan asks this to save a verdict. */
  reasonFor(travel: number): Reason | undefined {
    return gainOf(travel, this.milk) > this.noise ? "score" : this.milk.repairs;
  }

  verdict(neighbour: Neighbour): Verdict {
    const bar = this.barOf(neighbour);
    if (bar) return { bar };
    const { travel, milk, gain } = priceOf(this.state, this.move, neighbour, this.milk);
    return { reason: this.reasonFor(travel), travel, milk, gain };
  }
}

function gainOf(travel: number, milk: MilkChange): number {
  return scoreOf(milk.revenue, travel, milk.overload, milk.shortfall);
}

/** What a neighbour would change, whether or not it is allowed. */
export function priceOf(
  state: State,
  move: Move,
  neighbour: Neighbour,
  milk: MilkChange = milkChange(state, neighbour.transfers ?? []),
): Price {
  const travel = move.travel(neighbour, state);
  return { travel, milk, gain: gainOf(travel, milk) };
}

function milkChange(state: State, transfers: readonly Transfer[]): MilkChange {
  const touched: Tour[] = [];
  for (const { from, to } of transfers) {
    if (from && !touched.includes(from)) touched.push(from);
    if (to && !touched.includes(to)) touched.push(to);
  }
  const delivered = state.delivered.slice();
  let eased = 0;
  let worsened = 0;
  for (const tour of touched) {
    let load = tour.load;
    let rank = tour.grade?.rank ?? -1;
    if (rank >= 0) delivered[rank] -= load;
    for (const { farm, from, to } of transfers) {
      if (from === tour) load -= farm.litres;
      if (to !== tour) continue;
      load += farm.litres;
      rank = Math.max(rank, farm.grade.rank);
    }
    // The load's grade rises if the last farm of its worst grade has left.
    while (rank >= 0 && farmsAfter(tour, rank, transfers) === 0) rank--;
    if (rank >= 0) delivered[rank] += load;
    const growth = excess(load, tour.truck.capacity) - tour.overload;
    if (growth > 0) worsened += growth;
    else eased -= growth;
  }
  const sales = salesOf(state.instance, delivered);
  return {
    revenue: sales.revenue - state.sales.revenue,
    overload: worsened - eased,
    shortfall: sales.shortfall - state.sales.shortfall,
    repairs:
      eased > TOLERANCE && worsened <= TOLERANCE ? "overload" : nearsQuota(state.sales, sales) ? "quota" : undefined,
  };
}

function nearsQuota(before: Sales, after: Sales): boolean {
  return before.shortfall > 0 && after.shortfalls.some((short, rank) => short < before.shortfalls[rank] - TOLERANCE);
}
