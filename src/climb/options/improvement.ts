import { checkDeadline } from "../../helpers/deadline";
import type { Acceptance, Reason } from "../acceptance";
import type { Effect, Evaluator } from "../changes/effect";
import type { Neighbour } from "../move";
import { travelOf } from "../run/path";
import type { Outcome } from "../scan";
import { scoreOf } from "../score";

/** The report takes the first acceptable neighbour; `best` looks at them all. */
export type Improvement = "first" | "best";

/** Neighbours to be scanned. Those that were ruled out without being listed count in `pruned`. */
export interface Listing {
  readonly neighbours: Iterable<Neighbour>;
  readonly pruned: { count: number };
}

/** `scan`, for either kind of improvement and on either path. */
export function scanWith(
  evaluator: Evaluator,
  { neighbours, pruned }: Listing,
  acceptance: Acceptance,
  improvement: Improvement,
): Outcome {
  const { state, move } = evaluator;
  let listed = 0;
  let looked = 0;
  let best: { neighbour: Neighbour; reason: Reason; gain: number } | undefined;
  for (const neighbour of neighbours) {
    if (++listed % 64 === 0) checkDeadline();
    if (evaluator.barOf(neighbour)) continue;
    looked++;
    const effect = evaluator.effectOf(neighbour);
    const reason = acceptance.reason(effect.gain, effect.repairs);
    if (!reason) continue;
    const gain = improvement === "first" ? effect.gain : rankingGain(evaluator, neighbour, effect);
    if (!best || gain > best.gain) best = { neighbour, reason, gain };
    if (improvement === "first") break;
  }
  const taken = best && {
    neighbour: best.neighbour,
    reason: best.reason,
    after: state.after(move.apply(best.neighbour, state)),
  };
  return { looked: looked + pruned.count, taken };
}

/** Rounding decides between equal gains, so both paths rank them by the very same sum. */
function rankingGain({ state, move }: Evaluator, neighbour: Neighbour, effect: Effect): number {
  const { revenue, overload, shortfall } = effect;
  const cost = effect.cost - effect.travel + (travelOf(move)?.call(move, neighbour, state) ?? effect.travel);
  return effect.gain && scoreOf({ revenue, cost, overload, shortfall }, state.penalties);
}
