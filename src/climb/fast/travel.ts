// Delta evaluation of travel, for each of the library's moves.
import { merge } from "../free-moves/merge";
import { reinsert } from "../free-moves/reinsert";
import { shift } from "../free-moves/shift";
import { tradeTrucks } from "../free-moves/trade-trucks";
import type { FullMove } from "../move";
import { relocate, type Relocation } from "../moves/relocate";
import { remove } from "../moves/remove";
import { swap, type Exchange } from "../moves/swap";
import { twoOpt } from "../moves/two-opt";
import { State } from "../state";
import { sumsOf } from "./prefix-sums";

export type Travel<Change = object> = (neighbour: Change, state: State) => number;

function relocation({ from, at, to, position }: Relocation): number {
  return sumsOf(from).spliceCost(at, 1) + sumsOf(to).spliceCost(position, 0, from.farms[at]);
}

function exchange({ one, at, other, otherAt }: Exchange): number {
  return sumsOf(one).spliceCost(at, 1, other.farms[otherAt]) + sumsOf(other).spliceCost(otherAt, 1, one.farms[at]);
}

/** Whole routes change trucks, so they are driven anew. */
function driven<Change>(move: FullMove<Change>): [unknown, Travel] {
  return entry(move, (neighbour, state) => state.after(move.apply(neighbour, state)).travel - state.travel);
}

function entry<Change>(move: FullMove<Change>, travel: Travel<Change>): [unknown, Travel] {
  return [move.apply, travel as Travel];
}

/** By `apply`, so that a copy of a move is served as well. */
const TRAVELS = new Map([
  entry(relocate, relocation),
  entry(shift, relocation),
  entry(swap, exchange),
  entry(twoOpt, ({ tour, first, last }) => sumsOf(tour).reversalCost(first, last)),
  entry(remove, ({ from, at }) => sumsOf(from).spliceCost(at, 1)),
  entry(reinsert, ({ farm, to, position }) => sumsOf(to).spliceCost(position, 0, farm)),
  driven(merge),
  driven(tradeTrucks),
]);

/** Undefined for a move of the user's own that gives none. */
export function travelOf(move: FullMove): Travel | undefined {
  return move.travel ?? TRAVELS.get(move.apply);
}
