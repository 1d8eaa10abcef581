import { merge } from "../climb/free-moves/merge";
import { tradeTrucks } from "../climb/free-moves/trade-trucks";
import { inOrder, NO_TRANSFERS, randomOrder, type FullMove, type Neighbour, type Order } from "../climb/move";
import { FAST_PATH } from "../climb/run/path";
import type { State } from "../climb/state";
import { checkDeadline } from "../helpers/deadline";
import type { Random } from "../helpers/random";
import { ScoredNeighbour, type Candidate } from "./candidate";

/** Draws after which a plan is taken to have no allowed neighbour. */
const MOST_DRAWS = 200;
/** A move of whole routes seldom pays and is slow to evaluate, so it is drawn this much less often. */
const SELDOM = 0.1;

const stay: FullMove = {
  name: "stay",
  neighbours: () => [{ transfers: NO_TRANSFERS }],
  apply: () => [],
  describe: () => "Change nothing",
};

export function allNeighbours(state: State, moves: readonly FullMove[], withBarred: boolean): Candidate[] {
  const candidates: Candidate[] = [];
  for (const move of moves) {
    const evaluator = FAST_PATH.evaluatorOf(state, move);
    for (const neighbour of withBarred ? move.neighbours(state, inOrder) : FAST_PATH.neighboursOf(evaluator, inOrder)) {
      if (candidates.length % 1024 === 0) checkDeadline();
      const bar = evaluator.barOf(neighbour);
      if (withBarred || !bar)
        candidates.push(new ScoredNeighbour(state, move, neighbour, evaluator.effectOf(neighbour), bar));
    }
  }
  return candidates;
}

export function* allowedNeighbours(state: State, move: FullMove, random: Random): Generator<Candidate> {
  const evaluator = FAST_PATH.evaluatorOf(state, move);
  for (const neighbour of FAST_PATH.neighboursOf(evaluator, randomOrder(random, move))) {
    if (!evaluator.barOf(neighbour)) yield new ScoredNeighbour(state, move, neighbour, evaluator.effectOf(neighbour));
  }
}

export function randomNeighbour(state: State, moves: readonly FullMove[], random: Random): Candidate {
  // Given only one number each time that it asks for an order, a move lists one random neighbour.
  const oneOnly: Order = (size) => (size > 0 ? [random.below(size)] : []);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const move = random.pick(moves);
    if ((move === merge || move === tradeTrucks) && random.next() > SELDOM) continue;
    const listed: Neighbour[] = [];
    for (const neighbour of move.neighbours(state, oneOnly)) listed.push(neighbour);
    if (listed.length === 0) continue;
    const neighbour = random.pick(listed);
    const evaluator = FAST_PATH.evaluatorOf(state, move);
    if (!evaluator.barOf(neighbour)) return new ScoredNeighbour(state, move, neighbour, evaluator.effectOf(neighbour));
  }
  return allNeighbours(state, [stay], false)[0];
}
