import { acceptanceAt } from "../climb/acceptance";
import { tradeTrucks } from "../climb/moves/free/trade-trucks";
import type { Choices } from "../climb/options";
import { scan } from "../climb/scan";
import { resolvePenalties } from "../climb/score";
import type { State } from "../climb/state";
import type { Random } from "../helpers/random";
import type { Plan } from "../model/plan";
import { planAfter } from "./candidate";
import { allNeighbours } from "./neighbours";
import { ScoredPlan } from "./plans";

/** A rule that accepts losses can go round in circles. This many tries a farm is ample for any other climb. */
const TRIES_PER_FARM = 50;
/** What a repair multiplies the penalties by, in turn, for as long as the plan is infeasible. */
const STIFFENINGS = [10, 1e3, 1e6];
/** How many trades of two trucks a repair tries after that. */
const TRADES = 3;

/** The climber's loop. It yields the plan after each try of a move, and returns the last. */
function* climb(state: State, { moves, accept, improvement }: Choices, random: Random): Generator<Plan, State> {
  const limit = 1000 + TRIES_PER_FARM * state.instance.farms.length;
  const seed = typeof accept === "function" ? random.below(2 ** 42) : 0;
  let plan: Plan = new ScoredPlan(state);
  let untried = random.shuffled(moves);
  for (let tries = 1; untried.length > 0 && tries <= limit; tries++) {
    const move = untried.shift()!;
    const { found } = scan(state, move, (size) => random.order(size), improvement, acceptanceAt(accept, seed, tries));
    if (found) {
      plan = planAfter(state, move, found.neighbour);
      state = ScoredPlan.stateOf(plan)!;
      untried = random.shuffled(moves);
    }
    yield plan;
  }
  return state;
}

/** Ever higher penalties; and if those fail, the grades may be on the wrong trucks, which no single move would show. */
function* repaired(state: State, choices: Choices, random: Random): Generator<Plan, State> {
  const { overload, shortfall } = state.penalties;
  for (const factor of STIFFENINGS) {
    if (state.feasible) return state;
    const stiffer = resolvePenalties({ overload: factor * (overload || 1), shortfall: factor * (shortfall || 1) });
    state = yield* climb(state.under(stiffer), choices, random);
  }
  if (state.feasible || !choices.moves.includes(tradeTrucks)) return state;
  const moves = choices.moves.filter((move) => move !== tradeTrucks);
  const trades = allNeighbours(state, [tradeTrucks], false).sort((one, other) => one.violation - other.violation);
  for (const trade of trades.slice(0, TRADES)) {
    const traded = yield* climb(ScoredPlan.stateOf(trade.plan)!, { ...choices, moves }, random);
    if (traded.violation < state.violation) state = traded;
    if (state.feasible) break;
  }
  return state;
}

export function* descent(start: State, choices: Choices, random: Random, repair = false): Generator<Plan, Plan> {
  const top = yield* climb(start, choices, random);
  return new ScoredPlan(repair ? (yield* repaired(top, choices, random)).under(start.penalties) : top);
}
