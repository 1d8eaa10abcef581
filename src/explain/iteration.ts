// Where an explanation stands: at which plan, with which moves, under which score and rule of acceptance.
import type { Acceptance } from "../climb/acceptance";
import type { FullMove } from "../climb/move";
import { REPORT_CHOICES, resolveChoices, type ClimbChoices } from "../climb/options";
import { acceptanceAt } from "../climb/options/accept";
import { refuseRegion } from "../climb/options/scope";
import type { Climb } from "../climb/run/climber";
import type { Iteration } from "../climb/run/iteration";
import { State } from "../climb/state";
import { InputError, wholeNumber } from "../helpers/errors";
import { planIn, type PlanOrResult } from "../model/plan";
import type { Result } from "../model/runs/result";
import { planAt } from "../model/runs/snapshot";
import { accountBetween, type Account } from "./account";
import { stateWith } from "./steps";

export interface Context {
  readonly state: State;
  readonly moves: readonly FullMove[];
  readonly acceptance: Acceptance;
}

/** By default, a climb's own moves, penalties and rule, and otherwise the report's. */
export interface ContextOptions extends Pick<ClimbChoices, "moves" | "penalties" | "accept"> {
  /** For a run: ask about the plan that this step began from, instead of the last. */
  step?: number;
}

export function isClimb(run: unknown): run is Climb {
  return Array.isArray((run as Climb | undefined)?.history);
}

export function checkClimb(climb: Climb): void {
  if (isClimb(climb)) return;
  throw new InputError("This needs a climb: give it what hillClimb(instance) or a Climber's result() returned.");
}

export function contextOf(subject: PlanOrResult, options: ContextOptions = {}): Context {
  const { step } = options;
  const run = subject as Partial<Climb>;
  const own = resolveChoices({ moves: run.moves, penalties: run.penalties, accept: run.accept }, REPORT_CHOICES);
  const { moves, penalties, accept } = resolveChoices(options, own);
  const state =
    step === undefined
      ? State.of(planIn(subject))
      : isClimb(run)
        ? iterationOf(run, step).before
        : spanOf(run as Result, step).before;
  const acceptance = acceptanceAt(accept, run.seed ?? 1, step ?? (run.iterations ?? 0) + 1);
  return { state: state.under(penalties), moves, acceptance };
}

/** The context for a question about moves, which `asker` names. */
export function contextFor(asker: string, subject: PlanOrResult, options?: ContextOptions): Context {
  refuseRegion(planIn(subject).instance, asker, "Make the other plan with createPlan, and give both to comparePlans");
  return contextOf(subject, options);
}

/** What the climber faced at one iteration, and what it took. */
export function iterationOf(climb: Climb, iteration: number): Iteration {
  if (climb.iterations === 0) throw new InputError("This climb has made no step yet.");
  return climb.history[wholeNumber("The step", iteration, 1, climb.iterations)].tried!;
}

/** One step of any other run: from the snapshot before to the one at this iteration. */
export function spanOf({ snapshots, plan, penalties }: Result, iteration: number): Account & { since: number } {
  if (!snapshots) throw new InputError("This needs a climb or another run: give it what hillClimb or solve returned.");
  if (snapshots.length < 2) throw new InputError("This run has made no step from one plan to another.");
  const kept = snapshots.map((snapshot) => snapshot.iteration);
  const at = kept.indexOf(wholeNumber("The step", iteration, kept[1], kept.at(-1)));
  if (at < 0) {
    const next = kept.findIndex((each) => each > iteration);
    throw new InputError(
      `This run was too long to keep step ${iteration}. The nearest that it kept are ${kept[next - 1]} and ${kept[next]}.`,
    );
  }
  const before = State.of(planAt(plan.instance, snapshots[at - 1]), penalties);
  const after = stateWith(before, planAt(plan.instance, snapshots[at]));
  return { ...accountBetween(before, after, snapshots[at]), since: kept[at - 1] };
}
