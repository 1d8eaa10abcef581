// The steps of a run in words. The page words its own climbs here too, so nothing in this file may need Node.
import type { Climb } from "../../climb";
import { farmsMoved } from "../../climb/changes/difference";
import type { Iteration } from "../../climb/run/iteration";
import type { State } from "../../climb/state";
import { accountBetween, accountOf } from "../../explain/account";
import { contextOf, iterationOf } from "../../explain/iteration";
import type { Asked } from "../../explain/question";
import { movedBetween, stateWith } from "../../explain/steps";
import { amount, count } from "../../helpers/words";
import type { Farm } from "../../model/instance";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { planAt } from "../../model/runs/snapshot";
import { planSummary } from "../summary";

/** One step of the player. */
export interface Moment {
  /** Absent for what the reader does. */
  readonly iteration?: number;
  readonly state: State;
  readonly move?: string;
  readonly sentence: string;
  /** The farms that the step moved. */
  readonly moved: readonly Farm[];
  /** For an iteration of a climb. */
  readonly tried?: Iteration;
}

export function movedBy(state: State, { move, neighbour }: Asked): readonly Farm[] {
  return move.farms?.(neighbour, state) ?? farmsMoved(state, move.apply(neighbour, state));
}

function startOf(state: State, iteration: number): Moment {
  const sentence = `The ${iteration === 0 ? "start" : "first plan"}. ${planSummary(state.plan())}`;
  return { iteration, state, sentence, moved: [] };
}

export function momentOfClimb(climb: Climb, iteration: number): Moment {
  const { state } = climb.history[iteration];
  if (iteration === 0) return startOf(state, 0);
  const tried = iterationOf(climb, iteration);
  const { before, acceptance, move, looked, taken } = tried;
  const neighbour = taken?.neighbour;
  const sentence =
    neighbour === undefined
      ? `Tried ${move.name}: ${count(looked, "allowed neighbour")}, none acceptable.`
      : accountOf(before, move, neighbour, acceptance, "taken").text;
  const stuck = iteration === climb.iterations && climb.stopped === "local optimum";
  const why = climb.moves.length > 1 ? "Every move has failed in a row" : "No other move is tried";
  return {
    iteration,
    state,
    move: move.name,
    tried,
    sentence: sentence + (stuck ? ` ${why}: a local optimum.` : ""),
    moved: neighbour === undefined ? [] : movedBy(before, { move, neighbour }),
  };
}

/** Any other run is played by its snapshots, and ends with the plan that it returned. */
export function momentsOfRun(run: Plan | Result): Moment[] {
  const last = contextOf(run).state;
  const { snapshots = [], iterations = 0 } = run as Partial<Result>;
  const summary = planSummary(planIn(run));
  if (snapshots.length === 0) return [{ iteration: iterations, state: last, sentence: summary, moved: [] }];
  const moments: Moment[] = [];
  for (const [at, snapshot] of snapshots.entries()) {
    const { iteration, move } = snapshot;
    const before = moments.at(-1)?.state;
    const state = stateWith(before ?? last, planAt(last.instance, snapshot));
    if (!before) moments.push(startOf(state, iteration));
    else {
      const first = snapshots[at - 1].iteration + 1;
      const span = iteration > first ? `Over iterations ${amount(first)} to ${amount(iteration)}: ` : "";
      const words = state === before ? "The plan stays as it is." : accountBetween(before, state, snapshot).text;
      moments.push({ iteration, state, move, sentence: span + words, moved: movedBetween(before, state) });
    }
  }
  const end = moments.at(-1)!;
  const best = stateWith(end.state, planIn(run));
  if (best === end.state) return moments;
  const sentence = `The best plan that the run found. ${summary}`;
  return [...moments, { iteration: end.iteration, state: best, sentence, moved: movedBetween(end.state, best) }];
}
