import { excess, TOLERANCE } from "../model/plant";
import { AS_REPORT, type Acceptance, type Reason, type Repair } from "./acceptance";
import { barOfProblem, farmsAfter } from "./bars";
import { transfersIn } from "./difference";
import type { Bar, FullMove, Neighbour, Transfer } from "./move";
import type { Sales } from "./sales";
import { scoreOf } from "./score";
import type { State } from "./state";
import type { Tour } from "./tour";

/** What a neighbour's transfers change, apart from travel. */
export interface MilkChange {
  readonly revenue: number;
  readonly overload: number;
  readonly shortfall: number;
  readonly repairs: Repair | undefined;
}

export interface Verdict {
  readonly travel: number;
  readonly milk: MilkChange;
  /** The change in score. */
  readonly gain: number;
  readonly bar: Bar | undefined;
  /** Set if it is allowed and acceptable. */
  readonly reason: Reason | undefined;
}

const NO_CHANGE: MilkChange = { revenue: 0, overload: 0, shortfall: 0, repairs: undefined };

/** Decides on the neighbours of one state. The climber and every explanation ask it, so they cannot disagree. */
export class Judge {
  /** Rounding makes equal scores differ by about this much, which must not count as a gain. */
  private readonly noise: number;
  private transfers: readonly Transfer[] | undefined;
  private bar: Bar | undefined;
  private milk = NO_CHANGE;

  constructor(
    protected readonly state: State,
    protected readonly move: FullMove,
    protected readonly acceptance: Acceptance = AS_REPORT,
  ) {
    const { sales, cost, profit, score } = state;
    this.noise = 1e-9 + 1e-13 * (sales.revenue + cost + profit - score);
  }

  /** The rule that forbids a neighbour, if one does. */
  barOf(neighbour: Neighbour): Bar | undefined {
    const { state, move } = this;
    const transfers = transfersOf(state, move, neighbour);
    if (transfers.length > 0 && transfers === this.transfers) return this.bar;
    return this.takeUp(transfers, barOfProblem(state, transfers) ?? move.barred?.(neighbour, state));
  }

  /** The same, for neighbours that are known to meet their move's own conditions. */
  barOfTransfers(transfers: readonly Transfer[]): Bar | undefined {
    return transfers === this.transfers ? this.bar : this.takeUp(transfers, barOfProblem(this.state, transfers));
  }

  /** Why the neighbour that has just been allowed is acceptable, if it is. A scan asks this to save a verdict. */
  reasonFor(travel: number): Reason | undefined {
    return this.acceptance.reason(this.gainOf(travel, this.milk), this.milk.repairs);
  }

  /** What a neighbour would change, whether or not it is allowed, and what the rules say to it. */
  verdict(neighbour: Neighbour): Verdict {
    const bar = this.barOf(neighbour);
    const milk = bar ? this.milkOf(this.transfers!) : this.milk;
    const travel = this.move.travel(neighbour, this.state);
    return { bar, reason: bar ? undefined : this.reasonFor(travel), travel, milk, gain: this.gainOf(travel, milk) };
  }

  private takeUp(transfers: readonly Transfer[], bar: Bar | undefined): Bar | undefined {
    this.transfers = transfers;
    this.bar = bar;
    this.milk = bar ? NO_CHANGE : this.milkOf(transfers);
    return bar;
  }

  protected milkOf(transfers: readonly Transfer[]): MilkChange {
    return milkChange(this.state, transfers);
  }

  protected gainOf(travel: number, milk: MilkChange): number {
    const gain = scoreOf(this.state.penalties, milk.revenue, travel, milk.overload, milk.shortfall);
    return Math.abs(gain) <= this.noise ? 0 : gain;
  }
}

function transfersOf(state: State, move: FullMove, neighbour: Neighbour): readonly Transfer[] {
  return neighbour.transfers ?? transfersIn(state, move.apply(neighbour, state));
}

/** Each tour that the transfers touch, once. Nearly always they are the two of the first. */
function toursOf(transfers: readonly Transfer[]): (Tour | undefined)[] {
  const { from: one, to: other } = transfers[0];
  const between = transfers.every(({ from, to }) => (from === one && to === other) || (from === other && to === one));
  return between && one !== other ? [one, other] : [...new Set(transfers.flatMap(({ from, to }) => [from, to]))];
}

function milkChange(state: State, transfers: readonly Transfer[]): MilkChange {
  if (transfers.length === 0) return NO_CHANGE;
  const delivered = state.till.receive(state.delivered);
  let eased = 0;
  let worsened = 0;
  const tours = toursOf(transfers);
  // Indices, because for...of is measurably slower here.
  for (let each = 0; each < tours.length; each++) {
    const tour = tours[each];
    if (!tour) continue;
    let load = tour.load;
    let rank = tour.grade?.rank ?? -1;
    if (rank >= 0) delivered[rank] -= load;
    for (let at = 0; at < transfers.length; at++) {
      const { farm, from, to } = transfers[at];
      if (from === tour) load -= farm.litres;
      if (to !== tour) continue;
      load += farm.litres;
      rank = Math.max(rank, farm.grade.rank);
    }
    // The load's grade rises if the last farm of its worst grade has left.
    while (rank >= 0 && tour.farmsOfGrade[rank] <= transfers.length && farmsAfter(tour, rank, transfers) === 0) rank--;
    if (rank >= 0) delivered[rank] += load;
    const growth = excess(load, tour.truck.capacity) - tour.overload;
    if (growth > 0) worsened += growth;
    else eased -= growth;
  }
  const sales = state.till.sell();
  return {
    revenue: sales.revenue - state.sales.revenue,
    overload: worsened - eased,
    shortfall: sales.shortfall - state.sales.shortfall,
    repairs:
      eased > TOLERANCE && worsened <= TOLERANCE ? "overload" : nearsQuota(state.sales, sales) ? "quota" : undefined,
  };
}

export function nearsQuota(before: Sales, after: Sales): boolean {
  return before.shortfall > 0 && after.shortfalls.some((short, rank) => short < before.shortfalls[rank] - TOLERANCE);
}
