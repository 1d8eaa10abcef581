import { judgeOf } from "../climb/judges";
import { inOrder, NO_TRANSFERS, type FullMove, type Order } from "../climb/move";
import { merge } from "../climb/moves/free/merge";
import { tradeTrucks } from "../climb/moves/free/trade-trucks";
import type { State } from "../climb/state";
import type { Random } from "../helpers/random";
import { ScoredNeighbour, type Candidate } from "./candidate";

/** Draws after which a plan is taken to have no allowed neighbour. */
const MOST_DRAWS = 200;
/** A move of whole routes seldom pays and is slow to price, so it is drawn this much less often. */
const SELDOM = 0.1;

const stay: FullMove = {
  name: "stay",
  neighbours: () => [{ transfers: NO_TRANSFERS }],
  travel: () => 0,
  apply: () => [],
  describe: () => "Change nothing",
};

export function allNeighbours(state: State, moves: readonly FullMove[], withBarred: boolean): Candidate[] {
  const candidates: Candidate[] = [];
  for (const move of moves) {
    const judge = judgeOf(state, move);
    for (const neighbour of move.neighbours(state, inOrder, !withBarred)) {
      const verdict = judge.verdict(neighbour);
      if (withBarred || !verdict.bar) candidates.push(new ScoredNeighbour(state, move, neighbour, verdict));
    }
  }
  return candidates;
}

export function* allowedNeighbours(state: State, move: FullMove, order: Order): Generator<Candidate> {
  const judge = judgeOf(state, move);
  for (const neighbour of move.neighbours(state, order, true)) {
    const verdict = judge.verdict(neighbour);
    if (!verdict.bar) yield new ScoredNeighbour(state, move, neighbour, verdict);
  }
}

export function randomNeighbour(state: State, moves: readonly FullMove[], random: Random): Candidate {
  // Given only one number each time that it asks for an order, a move lists one random neighbour.
  const oneOnly: Order = (size) => (size > 0 ? [random.below(size)] : []);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const move = random.pick(moves);
    if ((move === merge || move === tradeTrucks) && random.next() > SELDOM) continue;
    const listed = Array.from(move.neighbours(state, oneOnly));
    if (listed.length === 0) continue;
    const neighbour = random.pick(listed);
    const verdict = judgeOf(state, move).verdict(neighbour);
    if (!verdict.bar) return new ScoredNeighbour(state, move, neighbour, verdict);
  }
  return allNeighbours(state, [stay], false)[0];
}
