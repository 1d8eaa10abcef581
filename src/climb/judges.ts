import type { Acceptance } from "./acceptance";
import { Judge } from "./judge";
import { REPORT_LEDGER } from "./ledger";
import type { FullMove } from "./move";
import type { State } from "./state";
import { WideJudge } from "./wider/judge";

/** The judge that knows a state's rules. */
export function judgeOf(state: State, move: FullMove, acceptance?: Acceptance): Judge {
  return state.ledger === REPORT_LEDGER ? new Judge(state, move, acceptance) : new WideJudge(state, move, acceptance);
}
