// The tools take and give ordinary plans. Those that they made also carry their running totals, out of sight.
import type { FullMove, Neighbour } from "../climb/move";
import type { Penalties } from "../climb/score";
import { State } from "../climb/state";
import { InputError, quote } from "../helpers/errors";
import { differenceBetween } from "../model/input/compare";
import { createPlan, isPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { frozenRoute, planIn, type Plan, type PlanOrResult, type Route } from "../model/plan";
import { Tour } from "../model/tour";

/** The move that made a plan. */
export interface Origin {
  readonly before: State;
  readonly move: FullMove;
  readonly neighbour: Neighbour;
}

/** A plan shares with the next the routes that a move leaves alone, so each is frozen once and kept on its tour. */
function routeOf(tour: Tour): Route {
  return (tour.frozen ??= frozenRoute(tour));
}

export class ScoredPlan implements Plan {
  readonly instance: Instance;
  readonly routes: readonly Route[];
  readonly #state: State;
  readonly #origin: Origin | undefined;

  constructor(state: State, origin?: Origin) {
    const routes: Route[] = [];
    for (const tour of state.tours) if (tour.farms.length > 0) routes.push(routeOf(tour));
    this.instance = state.instance;
    this.routes = Object.freeze(routes);
    this.#state = state;
    this.#origin = origin;
    Object.freeze(this);
  }

  static stateOf(value: unknown): State | undefined {
    return value instanceof ScoredPlan ? value.#state : undefined;
  }

  static originOf(value: unknown): Origin | undefined {
    return value instanceof ScoredPlan ? value.#origin : undefined;
  }
}

const known = new WeakMap<Plan, State>();

/** The state of any plan, result or neighbour. With an `instance`, it must be of that one or of an equal copy. */
export function stateOf(subject: PlanOrResult, instance?: Instance, penalties?: Penalties): State {
  let state = ScoredPlan.stateOf(subject);
  if (!state || (instance && state.instance !== instance)) state = stateOfAny(subject, instance);
  return penalties ? state.under(penalties) : state;
}

function stateOfAny(subject: PlanOrResult, wanted?: Instance): State {
  if (!isPlan(subject)) throw new InputError(`${notAPlan(subject)}.`);
  const plan = planIn(subject);
  const instance = wanted ?? plan.instance;
  const priced = ScoredPlan.stateOf(plan) ?? known.get(plan);
  if (priced?.instance === instance) return priced;
  const difference = differenceBetween(plan.instance, instance);
  if (difference) {
    throw new InputError(
      `This plan is of another instance: ${quote(plan.instance.name)} differs in its ${difference} from the one being solved. ` +
        "Use the instance that the method is given, or move the plan to it with createPlan(instance, routeData(plan)).",
    );
  }
  const state = State.of(createPlan(instance, plan.routes));
  // A plan that was put together by hand may be changed in place afterwards.
  if (Object.isFrozen(plan)) known.set(plan, state);
  return state;
}

function notAPlan(value: unknown): string {
  if (value instanceof Promise) return "This is a promise, not a plan. Put await before it, in an async function*";
  if (Symbol.iterator in Object(value) && "next" in Object(value)) {
    return "This is a generator, not a plan. Write yield* before it, to yield each of its plans";
  }
  const remedy = Array.isArray(value)
    ? "Choose one of a list of plans or neighbours, or turn lists of farms into a plan with createPlan(instance, routes)"
    : "Give a plan, a result or a neighbour";
  return `This is ${quote(value)}, not a plan. ${remedy}`;
}
