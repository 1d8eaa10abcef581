// What the four moves of section 6.3 have in common. The numbers are those of section 6.3.1.
import { gainOf, repairOf, type Acceptance, type Reason } from "./acceptance";
import { barOf } from "./conditions";
import type { FullMove, Neighbour, Order } from "./move";
import type { State } from "./state";

/** What came of one try of one move. */
export interface Outcome {
  /** Neighbours looked at. Barred ones do not count. */
  readonly looked: number;
  readonly taken?: { readonly neighbour: Neighbour; readonly reason: Reason; readonly after: State };
}

/** First improvement. */
export function scan(state: State, move: FullMove, order: Order, acceptance: Acceptance): Outcome {
  let looked = 0;
  // 3-20: go through the move's neighbours
  for (const neighbour of move.neighbours(state, order)) {
    // 10-23: skip those that a condition bars
    if (barOf(state, move, neighbour)) continue;
    looked++;
    // 18, 25, 35: make the change, and evaluate the plan
    const after = state.after(move.apply(neighbour, state));
    // 27-38: if it is acceptable, keep it and return
    const reason = acceptance.reason(gainOf(state, after.score - state.score), repairOf(state, after));
    if (reason) return { looked, taken: { neighbour, reason, after } };
    // 40-43: if not, undo it: here the plan itself was never changed
  }
  // 48: none was acceptable
  return { looked };
}
