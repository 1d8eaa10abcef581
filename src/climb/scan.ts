import type { Acceptance, Reason } from "./acceptance";
import { judgeOf } from "./judges";
import type { FullMove, Neighbour, Order } from "./move";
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
  for (const neighbour of move.neighbours(state, order, true)) {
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
