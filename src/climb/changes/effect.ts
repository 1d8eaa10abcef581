// What a neighbour would change, in numbers: for the explanations and the toolkit, which want more than yes or no.
import { checkDeadline } from "../../helpers/deadline";
import { gainOf, repairOf, type Repair } from "../acceptance";
import { barOf } from "../conditions";
import type { Bar, FullMove, Neighbour } from "../move";
import type { Terms } from "../score";
import { State } from "../state";

/** Changes in the terms of the score. */
export interface Effect extends Terms {
  /** The part of the change in cost that is travel. */
  readonly travel: number;
  readonly gain: number;
  readonly repairs: Repair | undefined;
}

/** Answers for the neighbours that one move gives one state. The order of the questions does not matter. */
export interface Evaluator {
  readonly state: State;
  readonly move: FullMove;
  barOf(neighbour: Neighbour): Bar | undefined;
  /** Whether or not it is barred. */
  effectOf(neighbour: Neighbour): Effect;
}

export function effectBetween(before: State, after: State): Effect {
  return {
    revenue: after.revenue - before.revenue,
    cost: after.cost - before.cost,
    travel: after.travel - before.travel,
    overload: after.overload - before.overload,
    shortfall: after.shortfall - before.shortfall,
    gain: gainOf(before, after.score - before.score),
    repairs: repairOf(before, after),
  };
}

/** It asks just what `scan` asks. */
export function plainEvaluator(state: State, move: FullMove): Evaluator {
  return {
    state,
    move,
    barOf: (neighbour) => barOf(state, move, neighbour),
    effectOf(neighbour) {
      checkDeadline();
      return effectBetween(state, state.after(move.apply(neighbour, state)));
    },
  };
}
