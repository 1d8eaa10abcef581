import { acceptanceAt } from "../climb/acceptance";
import type { Choices } from "../climb/options";
import { scan } from "../climb/scan";
import { resolvePenalties } from "../climb/score";
import type { State } from "../climb/state";
import type { Plan } from "../model/plan";
import type { Random } from "../model/random";
import { planAfter } from "./candidate";
import { PricedPlan } from "./plans";

/** A rule that accepts losses can go round in circles. This many tries a farm is ample for any other climb. */
const TRIES_PER_FARM = 50;
/** What a repair multiplies the penalties by, in turn, for as long as the plan is infeasible. */
const STIFFENINGS = [10, 1e3, 1e6];

/** The climber's loop. It yields the plan after each try of a move, and returns the last. */
function* climb(state: State, { moves, accept, improvement }: Choices, random: Random): Generator<Plan, State> {
  const limit = 1000 + TRIES_PER_FARM * state.instance.farms.length;
  const seed = typeof accept === "function" ? random.below(2 ** 42) : 0;
  let plan: Plan = new PricedPlan(state);
  let untried = random.shuffled(moves);
  for (let tries = 1; untried.length > 0 && tries <= limit; tries++) {
    const move = untried.shift()!;
    const { found } = scan(state, move, (size) => random.order(size), improvement, acceptanceAt(accept, seed, tries));
    if (found) {
      plan = planAfter(state, move, found.neighbour);
      state = PricedPlan.stateOf(plan)!;
      untried = random.shuffled(moves);
    }
    yield plan;
  }
  return state;
}

export function* descent(start: State, choices: Choices, random: Random, repair = false): Generator<Plan, Plan> {
  const { overload, shortfall } = start.penalties;
  let state = yield* climb(start, choices, random);
  for (const factor of repair ? STIFFENINGS : []) {
    if (state.feasible) break;
    const stiffer = resolvePenalties({ overload: factor * (overload || 1), shortfall: factor * (shortfall || 1) });
    state = yield* climb(state.under(stiffer), choices, random);
  }
  return new PricedPlan(state.under(start.penalties));
}
