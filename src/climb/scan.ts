import type { Acceptance, Reason } from "./acceptance";
import { judgeOf } from "./judges";
import { REPORT_LEDGER } from "./ledger";
import type { FullMove, Hopeless, Neighbour, Order } from "./move";
import { NAMED_MOVES } from "./moves";
import type { State } from "./state";

/** The report takes the first acceptable neighbour; `best` looks at them all. */
export type Improvement = "first" | "best";

export interface Scan {
  /** Neighbours looked at. Barred ones do not count. */
  readonly looked: number;
  readonly found?: { readonly neighbour: Neighbour; readonly reason: Reason; readonly gain: number };
}

/** One try of one move. */
export function scan(
  state: State,
  move: FullMove,
  order: Order,
  improvement: Improvement,
  acceptance: Acceptance,
): Scan {
  const judge = judgeOf(state, move, acceptance);
  let looked = 0;
  let found: Scan["found"];
  const hopeless: Hopeless = (transfers, leastTravel, neighbours) => {
    if (judge.barOfTransfers(transfers)) return true;
    if (judge.reasonFor(leastTravel)) return false;
    looked += neighbours;
    return true;
  };
  // A user's rule may prefer more travel; a user's move, or the wider model, may bar more than `skipBarred` skips.
  const safe = acceptance.kind !== "own" && NAMED_MOVES.includes(move) && state.ledger === REPORT_LEDGER;
  for (const neighbour of move.neighbours(state, order, true, safe ? hopeless : undefined)) {
    if (judge.barOf(neighbour)) continue;
    looked++;
    if (judge.reasonFor(move.travel(neighbour, state)) === undefined) continue;
    const verdict = judge.verdict(neighbour);
    if (verdict.reason === undefined || (found && found.gain >= verdict.gain)) continue;
    found = { neighbour, reason: verdict.reason, gain: verdict.gain };
    if (improvement === "first") break;
  }
  return { looked, found };
}
