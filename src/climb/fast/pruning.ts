// The library's moves again, for instances without variants. They skip what is barred, and prune what would be turned
// down. Each must call `order` exactly as its plain twin does. Inside a generator, an index is faster than for...of.
import { checkDeadline } from "../../helpers/deadline";
import { allGradesBlend } from "../../model/instance";
import type { Acceptance } from "../acceptance";
import { drop } from "../free-moves/drop";
import { exchange } from "../free-moves/exchange";
import { shift } from "../free-moves/shift";
import { NO_TRANSFERS, type FullMove, type Neighbour, type Order, type Transfer } from "../move";
import { relocate, type Relocation } from "../moves/relocate";
import { remove, type Removal } from "../moves/remove";
import { swap, type Exchange } from "../moves/swap";
import { twoOpt, type Reversal } from "../moves/two-opt";
import type { Listing } from "../options/improvement";
import { lowers, type DeltaEvaluator } from "./delta-evaluator";
import { sumsOf } from "./prefix-sums";
import { SwapBound } from "./swap-bound";

export class PrunedListing implements Listing {
  readonly pruned = { count: 0 };
  readonly neighbours: Iterable<Neighbour>;

  /** Without an `acceptance`, every allowed neighbour is listed. */
  constructor(
    readonly evaluator: DeltaEvaluator,
    readonly order: Order,
    readonly acceptance: Acceptance | undefined,
  ) {
    this.neighbours = PRUNED_MOVES.get(evaluator.move)!(this);
  }

  /** Whether to leave out some neighbours, which share their transfers and have at least this much travel. */
  prunes(transfers: readonly Transfer[], leastTravel: number, neighbours: number): boolean {
    const { evaluator, acceptance } = this;
    if (!evaluator.mayTransfer(transfers)) return true;
    return (
      acceptance !== undefined && this.prunesIf(evaluator.isRejected(transfers, leastTravel, acceptance), neighbours)
    );
  }

  prunesIf(rejected: boolean, neighbours = 1): boolean {
    if (!rejected || !this.acceptance) return false;
    this.pruned.count += neighbours;
    return true;
  }
}

/** For relocate, and for shift, which has no conditions and may stay within a route. */
function* relocations(listing: PrunedListing): Generator<Relocation & Neighbour> {
  const { evaluator, order, acceptance } = listing;
  const { tours } = evaluator.state;
  const free = evaluator.move === shift;
  for (const source of order(tours.length)) {
    const from = tours[source];
    checkDeadline();
    for (const at of order(from.farms.length)) {
      const farm = from.farms[at];
      const saving = sumsOf(from).spliceCost(at, 1);
      const targets = order(tours.length);
      for (let next = 0; next < targets.length; next++) {
        const to = tours[targets[next]];
        if (!free && (to === from || !evaluator.mayLeave(farm, from, to))) continue;
        const transfers = to === from ? NO_TRANSFERS : [{ farm, from, to }];
        const positions = order(to.farms.length + 1);
        const sums = sumsOf(to);
        // If no detour at all would be turned down, or its cheapest position would, so would all.
        if (to !== from && sums.metric && listing.prunes(transfers, saving - sums.rounding, positions.length)) continue;
        if (
          to !== from &&
          listing.prunes(transfers, acceptance ? saving + sums.leastCostOf(farm) : 0, positions.length)
        )
          continue;
        for (let place = 0; place < positions.length; place++) {
          const position = positions[place];
          if (to === from && (position === at || position === at + 1)) continue;
          if (acceptance && to === from && listing.prunesIf(saving + sums.spliceCost(position, 0, farm) >= 0)) continue;
          yield { from, at, to, position, transfers };
        }
      }
    }
  }
}

function* reversals(listing: PrunedListing): Generator<Reversal & Neighbour> {
  const { evaluator, order, acceptance } = listing;
  const { tours } = evaluator.state;
  for (const index of order(tours.length)) {
    const tour = tours[index];
    const sums = sumsOf(tour);
    for (const first of order(tour.farms.length)) {
      const gaps = order(tour.farms.length - first - 1);
      for (let next = 0; next < gaps.length; next++) {
        const last = first + gaps[next] + 1;
        if (acceptance && listing.prunesIf(sums.reversalCost(first, last) >= 0)) continue;
        yield { tour, first, last, transfers: NO_TRANSFERS };
      }
    }
  }
}

function* removals(listing: PrunedListing): Generator<Removal & Neighbour> {
  const { evaluator, order } = listing;
  const { tours } = evaluator.state;
  for (const source of order(tours.length)) {
    const from = tours[source];
    const places = order(from.farms.length);
    for (let next = 0; next < places.length; next++) {
      const at = places[next];
      const farm = from.farms[at];
      if (evaluator.move.barred && !evaluator.mayLeave(farm, from)) continue;
      const transfers = [{ farm, from, to: undefined }];
      if (!listing.prunes(transfers, sumsOf(from).spliceCost(at, 1), 1)) yield { from, at, transfers };
    }
  }
}

function* swaps(listing: PrunedListing): Generator<Exchange & Neighbour> {
  const { evaluator, order, acceptance } = listing;
  const { tours, instance } = evaluator.state;
  const conditional = evaluator.move.barred !== undefined;
  const anyBlend = allGradesBlend(instance);
  const bound = acceptance && new SwapBound(evaluator.state, acceptance);
  for (const index of order(tours.length - 1)) {
    const one = tours[index];
    const sums = sumsOf(one);
    checkDeadline();
    for (const at of order(one.farms.length)) {
      const going = one.farms[at];
      for (const gap of order(tours.length - index - 1)) {
        const other = tours[index + gap + 1];
        if (conditional && lowers(going, other)) continue;
        const otherSums = sumsOf(other);
        const places = order(other.farms.length);
        for (let next = 0; next < places.length; next++) {
          const otherAt = places[next];
          const coming = other.farms[otherAt];
          if (conditional && lowers(coming, one)) continue;
          const travel = acceptance ? sums.spliceCost(at, 1, coming) + otherSums.spliceCost(otherAt, 1, going) : 0;
          const rejected = bound?.rejects(one, going, other, coming, travel) ?? false;
          // Only allowed neighbours count as looked at.
          if (anyBlend && !going.trucks && !coming.trucks && listing.prunesIf(rejected)) continue;
          const transfers = [
            { farm: going, from: one, to: other },
            { farm: coming, from: other, to: one },
          ];
          if (!evaluator.mayTransfer(transfers) || listing.prunesIf(rejected)) continue;
          if (!listing.prunes(transfers, travel, 1)) yield { one, at, other, otherAt, transfers };
        }
      }
    }
  }
}

export const PRUNED_MOVES = new Map<FullMove, (listing: PrunedListing) => Iterable<Neighbour>>([
  [relocate, relocations],
  [shift, relocations],
  [twoOpt, reversals],
  [remove, removals],
  [drop, removals],
  [swap, swaps],
  [exchange, swaps],
]);
