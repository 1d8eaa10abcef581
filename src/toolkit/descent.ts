import { tradeTrucks } from "../climb/free-moves/trade-trucks";
import type { Choices } from "../climb/options";
import { resolvePenalties } from "../climb/options/penalties";
import { iterationsFrom, type Iteration } from "../climb/run/iteration";
import { FAST_PATH } from "../climb/run/path";
import type { State } from "../climb/state";
import { checkDeadline } from "../helpers/deadline";
import type { Random } from "../helpers/random";
import type { Plan } from "../model/plan";
import { allNeighbours } from "./neighbours";
import { ScoredPlan } from "./plans";

/** A rule that accepts losses can go round in circles. This many tries a farm is ample for any other climb. */
const TRIES_PER_FARM = 50;
/** What a repair multiplies the penalties by, in turn, for as long as the plan is infeasible. */
const STIFFENINGS = [10, 1e3, 1e6];
/** How many trades of two trucks a repair tries after that. */
const TRADES = 3;

/** What a descent draws from, and whom it tells of each try. */
export interface Descender {
  readonly choices: Choices;
  readonly random: Random;
  onTry?(plan: Plan, tried: Iteration): void;
}

/** The climber's loop. It yields the plan after each try of a move, and returns the last. */
function* climb(state: State, { choices, random, onTry }: Descender): Generator<Plan, State> {
  const limit = 1000 + TRIES_PER_FARM * state.instance.farms.length;
  const seed = typeof choices.accept === "function" ? random.below(2 ** 42) : 0;
  let plan: Plan = new ScoredPlan(state);
  for (const { tried } of iterationsFrom(state, { path: FAST_PATH, choices, random, limit, seed })) {
    const { before, move, taken } = tried;
    checkDeadline();
    if (taken) plan = new ScoredPlan((state = taken.after), { before, move, neighbour: taken.neighbour });
    onTry?.(plan, tried);
    yield plan;
  }
  return state;
}

/** Ever higher penalties; and if those fail, the grades may be on the wrong trucks, which no single move would show. */
function* repaired(state: State, descender: Descender): Generator<Plan, State> {
  const { choices } = descender;
  const { overload, shortfall } = state.penalties;
  for (const factor of STIFFENINGS) {
    if (state.feasible) return state;
    const stiffer = resolvePenalties({ overload: factor * (overload || 1), shortfall: factor * (shortfall || 1) });
    state = yield* climb(state.under(stiffer), descender);
  }
  if (state.feasible || !choices.moves.includes(tradeTrucks)) return state;
  const moves = choices.moves.filter((move) => move !== tradeTrucks);
  const trades = allNeighbours(state, [tradeTrucks], false).sort((one, other) => one.violation - other.violation);
  for (const trade of trades.slice(0, TRADES)) {
    const traded = yield* climb(ScoredPlan.stateOf(trade.plan)!, { ...descender, choices: { ...choices, moves } });
    if (traded.violation < state.violation) state = traded;
    if (state.feasible) break;
  }
  return state;
}

export function* descent(start: State, descender: Descender, repair = false): Generator<Plan, Plan> {
  const top = yield* climb(start, descender);
  return new ScoredPlan(repair ? (yield* repaired(top, descender)).under(start.penalties) : top);
}
