// The fast path. It takes the steps of the plain one, by delta evaluation and pruning; test/climb/paths.test.ts holds it to that.
import type { Acceptance } from "../acceptance";
import { plainEvaluator, type Evaluator } from "../changes/effect";
import type { FullMove, Order } from "../move";
import { scanWith, type Listing } from "../options/improvement";
import { NAMED_MOVES } from "../options/moves";
import type { Path } from "../run/path";
import { State } from "../state";
import { Buffers } from "./buffers";
import { DeltaEvaluator } from "./delta-evaluator";
import { undominated } from "./dominance";
import { PRUNED_MOVES, PrunedListing } from "./pruning";
import { travelOf } from "./travel";

export { sumsOf } from "./prefix-sums";
export { travelOf } from "./travel";

function evaluatorOf(state: State, move: FullMove): Evaluator {
  const buffers = Buffers.of(state.instance);
  const travel = travelOf(move);
  return buffers && travel ? new DeltaEvaluator(state, move, travel, buffers) : plainEvaluator(state, move);
}

function listingOf(evaluator: Evaluator, order: Order, acceptance?: Acceptance): Listing {
  const { state, move } = evaluator;
  // A rule of the user's own may prefer more travel.
  const strict = acceptance?.kind === "own" ? undefined : acceptance;
  if (evaluator instanceof DeltaEvaluator && PRUNED_MOVES.has(move)) return new PrunedListing(evaluator, order, strict);
  // Where driving is free, equal travel may hide a shorter route. Extensions may prefer any order.
  const dominated =
    strict && !state.instance.extensions && !(evaluator instanceof DeltaEvaluator) && NAMED_MOVES.includes(move);
  if (dominated && state.instance.trucks.every((truck) => truck.costPerDistance > 0)) {
    return undominated(evaluator, travelOf(move)!, order, strict);
  }
  return { neighbours: move.neighbours(state, order), pruned: { count: 0 } };
}

export const FAST_PATH: Path = {
  evaluatorOf,

  neighboursOf: (evaluator, order) => listingOf(evaluator, order).neighbours,

  scan(state, move, order, acceptance, improvement) {
    const evaluator = evaluatorOf(state, move);
    return scanWith(evaluator, listingOf(evaluator, order, acceptance), acceptance, improvement);
  },
};
