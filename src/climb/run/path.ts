// The two ways to try a move. This is the one door to fast/.
import type { Acceptance } from "../acceptance";
import { plainEvaluator, type Evaluator } from "../changes/effect";
import type { FullMove, Neighbour, Order } from "../move";
import { scanWith, type Improvement } from "../options/improvement";
import { scan, type Outcome } from "../scan";
import { State } from "../state";

export { FAST_PATH, sumsOf, travelOf } from "../fast";

export interface Path {
  scan(state: State, move: FullMove, order: Order, acceptance: Acceptance, improvement: Improvement): Outcome;
  evaluatorOf(state: State, move: FullMove): Evaluator;
  /** A move's neighbours. Barred ones may be left out. */
  neighboursOf(evaluator: Evaluator, order: Order): Iterable<Neighbour>;
}

/** The definition: every neighbour is made, and the model is asked about it. */
export const PLAIN_PATH: Path = {
  evaluatorOf: plainEvaluator,

  neighboursOf: ({ state, move }, order) => move.neighbours(state, order),

  scan(state, move, order, acceptance, improvement) {
    if (improvement === "first") return scan(state, move, order, acceptance);
    const listing = { neighbours: move.neighbours(state, order), pruned: { count: 0 } };
    return scanWith(plainEvaluator(state, move), listing, acceptance, improvement);
  },
};
