import { canReach, type Farm } from "../../model/instance";
import { excess, TOLERANCE } from "../../model/plant";
import { Tour } from "../../model/tour";
import { anyFalls, gainOf, type Acceptance } from "../acceptance";
import { transfersOf } from "../changes/difference";
import type { Effect, Evaluator } from "../changes/effect";
import { barOf, litresShort } from "../conditions";
import { NO_TRANSFERS, type Bar, type FullMove, type Neighbour, type Transfer } from "../move";
import { relocate } from "../moves/relocate";
import { remove } from "../moves/remove";
import { scoreOf } from "../score";
import { State } from "../state";
import { Buffers } from "./buffers";
import { sumsOf } from "./prefix-sums";
import type { Travel } from "./travel";

/** The effect of some transfers, apart from travel. */
type MilkEffect = Pick<Effect, "revenue" | "overload" | "shortfall" | "repairs">;

const NO_EFFECT: MilkEffect = { revenue: 0, overload: 0, shortfall: 0, repairs: undefined };

/** Delta evaluation on an instance without variants: a neighbour's effect follows from its arcs and its transfers. */
export class DeltaEvaluator implements Evaluator {
  /** Memoised for the latest transfers, which the positions of one farm on one route share. */
  private milk = NO_EFFECT;
  private milkFor = NO_TRANSFERS;
  private lawful = NO_TRANSFERS;
  /** Finding the transfers of a move that does not list them is slow, so `effectOf` reuses those that `barOf` found. */
  private checked: Neighbour | undefined;
  private checkedTransfers = NO_TRANSFERS;
  private selfSufficient: boolean | undefined;

  constructor(
    readonly state: State,
    readonly move: FullMove,
    private readonly travel: Travel,
    private readonly buffers: Buffers,
  ) {}

  barOf(neighbour: Neighbour): Bar | undefined {
    const { state, move } = this;
    const transfers = (this.checkedTransfers = transfersOf(state, move, neighbour));
    this.checked = neighbour;
    // The plain conditions are asked only for the name and the words of a bar.
    const allowed = this.mayTransfer(transfers) && (move.barred === undefined || this.meetsConditions(transfers));
    return allowed ? undefined : barOf(state, move, neighbour);
  }

  effectOf(neighbour: Neighbour): Effect {
    const transfers =
      neighbour === this.checked ? this.checkedTransfers : transfersOf(this.state, this.move, neighbour);
    const milk = this.milkOf(transfers);
    const { revenue, overload, shortfall, repairs } = milk;
    const travel = this.travel.call(this.move, neighbour, this.state);
    return { revenue, cost: travel, travel, overload, shortfall, repairs, gain: this.gainWith(milk, travel) };
  }

  /** Whether the report's rule, or a stricter one, would turn down these transfers with at least this much travel. */
  isRejected(transfers: readonly Transfer[], travel: number, acceptance: Acceptance): boolean {
    const milk = this.milkOf(transfers);
    return acceptance.reason(this.gainWith(milk, travel), milk.repairs) === undefined;
  }

  /** The rules of the problem, as `barOfProblem` has them. */
  mayTransfer(transfers: readonly Transfer[]): boolean {
    if (transfers === this.lawful || transfers.length === 0) return true;
    const { instance } = this.state;
    for (let at = 0; at < transfers.length; at++) {
      const { farm, to } = transfers[at];
      if (to ? !canReach(to.truck, farm) : instance.rules.collect === "all") return false;
      if (to)
        for (const rank of this.buffers.clashing[farm.grade.rank])
          if (countAfter(to, rank, transfers) > 0) return false;
    }
    this.lawful = transfers;
    return true;
  }

  /** The conditions of relocate, or without `to` those of remove. */
  mayLeave(farm: Farm, from: Tour, to?: Tour): boolean {
    if (to && (lowers(farm, to) || excess(to.load + farm.litres, to.truck.capacity) > 0)) return false;
    if (sumsOf(from).farmsOfGrade[farm.grade.rank] < 2) return false;
    const { rank, quota } = from.grade!;
    // With every quota met by its own grade, nothing is lent, and only this one can fall short.
    if (this.state.delivered[rank] - farm.litres >= quota && (this.selfSufficient ??= isSelfSufficient(this.state)))
      return true;
    const delivered = this.buffers.receive(this.state.delivered);
    delivered[from.grade!.rank] -= farm.litres;
    if (to) delivered[(to.grade ?? farm.grade).rank] += farm.litres;
    return litresShort(this.state, this.buffers.sell().shortfalls, from.grade!) === 0;
  }

  /** False too for any conditions but those of relocate and remove. The others are quick to ask. */
  private meetsConditions(transfers: readonly Transfer[]): boolean {
    const { barred } = this.move;
    if ((barred !== relocate.barred && barred !== remove.barred) || transfers.length !== 1) return false;
    return this.mayLeave(transfers[0].farm, transfers[0].from!, transfers[0].to);
  }

  private gainWith({ revenue, overload, shortfall }: MilkEffect, cost: number): number {
    return gainOf(this.state, scoreOf({ revenue, cost, overload, shortfall }, this.state.penalties));
  }

  private milkOf(transfers: readonly Transfer[]): MilkEffect {
    if (transfers === this.milkFor) return this.milk;
    this.milkFor = transfers;
    return (this.milk = transfers.length === 0 ? NO_EFFECT : milkEffect(this.state, transfers, this.buffers));
  }
}

export function lowers(farm: Farm, { grade }: Tour): boolean {
  return grade !== undefined && farm.grade.rank > grade.rank;
}

function isSelfSufficient({ instance, delivered }: State): boolean {
  return instance.grades.every(({ rank, quota }) => delivered[rank] >= quota);
}

/** How many farms of a grade a tour would hold after the transfers. */
function countAfter(tour: Tour, rank: number, transfers: readonly Transfer[]): number {
  let farms = sumsOf(tour).farmsOfGrade[rank];
  for (const { farm, from, to } of transfers) {
    if (farm.grade.rank === rank) farms += (to === tour ? 1 : 0) - (from === tour ? 1 : 0);
  }
  return farms;
}

/** Each tour that the transfers touch, once. Nearly always they are the two of the first. */
function toursOf(transfers: readonly Transfer[]): (Tour | undefined)[] {
  const { from: one, to: other } = transfers[0];
  const between =
    transfers.length === 1 ||
    transfers.every(({ from, to }) => (from === one && to === other) || (from === other && to === one));
  return between && one !== other ? [one, other] : [...new Set(transfers.flatMap(({ from, to }) => [from, to]))];
}

function milkEffect(state: State, transfers: readonly Transfer[], buffers: Buffers): MilkEffect {
  const delivered = buffers.receive(state.delivered);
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
    const { farmsOfGrade } = sumsOf(tour);
    while (rank >= 0 && farmsOfGrade[rank] <= transfers.length && countAfter(tour, rank, transfers) === 0) rank--;
    if (rank >= 0) delivered[rank] += load;
    const growth = excess(load, tour.truck.capacity) - tour.overload;
    if (growth > 0) worsened += growth;
    else eased -= growth;
  }
  const { revenue, shortfall, shortfalls } = buffers.sell();
  const nearer = state.shortfall > 0 && anyFalls(state.shortfalls, shortfalls);
  return {
    revenue: revenue - state.revenue,
    overload: worsened - eased,
    shortfall: shortfall - state.shortfall,
    repairs: eased > TOLERANCE && worsened <= TOLERANCE ? "overload" : nearer ? "quota" : undefined,
  };
}
