import { setImmediate } from "node:timers/promises";
import { resultOf, type Result, type StopReason, type TracePoint } from "../model/runs/result";
import type { Told } from "../model/runs/snapshot";
import type { Solver } from "../search/solver";
import { Budget } from "./budget";
import type { Job } from "./options";
import { Recording } from "./record";

const SECONDS_BETWEEN_YIELDS = 0.05;
export const SECONDS_BETWEEN_REPORTS = 0.2;

export interface Watch {
  /** Seconds since `solve` began. */
  clock(): number;
  signal: AbortSignal;
  onProgress?: (point: TracePoint) => void;
}

/** How long an iteration may go on after the time is up, before it is abandoned. */
const SECONDS_TO_FINISH = 0.2;

/** By `performance.now()`. */
export function deadlineOf({ time = Infinity }: Job, { clock }: Watch): number {
  return performance.now() + 1000 * (time + SECONDS_TO_FINISH - clock());
}

/** A solver that may be asynchronous, may end by itself, and may have no plan before its first step. */
export interface Driven extends Omit<Solver, "step"> {
  /** One iteration. It gives a reason instead if it had none left to make. */
  step(progress: number): StopReason | void | Promise<StopReason | void>;
  /** Resolves if the step under way is given up. */
  readonly stalled?: Promise<void>;
  /** Calls back once it has a plan that counts as iteration 0, if it ever has one. */
  whenStarted?(callback: () => void): void;
  /** The one move that made the current plan from the one before, if there was one, and why it was taken. */
  lastMove?(): Told;
}

/** Steps a solver until its budget is spent or it is interrupted, and keeps its trace. */
export async function drive(solver: Driven, job: Job, watch: Watch): Promise<Result> {
  const budget = new Budget(job);
  let iteration = 0;
  let stopped: StopReason | undefined;
  const point = (): TracePoint => ({
    iteration,
    seconds: watch.clock(),
    ...solver.current(),
    ...(solver.best > -Infinity && { best: solver.best }),
  });
  const recording = new Recording(point, () => ({ iteration, stops: solver.stops(), ...solver.lastMove?.() }));
  if (solver.whenStarted) solver.whenStarted(() => recording.note(0));
  else recording.note(0);

  function stepped(ending: StopReason | void): boolean {
    if (ending) stopped = ending;
    else if (++iteration >= recording.due) recording.note(iteration);
    return stopped !== undefined;
  }
  const stepAll = (): Promise<void> =>
    inSlices(watch, point, (seconds) => {
      stopped = budget.spent(iteration, seconds, solver.best);
      if (stopped) return true;
      const ending = solver.step(budget.progress(iteration, seconds));
      return typeof ending === "object" ? ending.then(stepped) : stepped(ending);
    });
  // On a stack of their own, since a kernel ends a stalled step with all that is under it.
  await (solver.stalled ? Promise.race([Promise.resolve().then(stepAll), solver.stalled]) : stepAll());
  const unhurried = stopped === "iterations" && job.time === undefined && job.pace === undefined && budget.waited === 0;
  return resultOf(solver.bestPlan(), {
    method: job.method,
    seed: job.seed,
    iterations: iteration,
    ...recording.finish(),
    seconds: watch.clock(),
    stopped: stopped ?? "interrupt",
    replay: { ...replayOf(job, iteration), ...(!unhurried && { pace: budget.pace }) },
  });
}

/** Calls `step` until it gives true or the run is interrupted. In between it reports, and lets signals arrive. */
export async function inSlices(
  { clock, signal, onProgress }: Watch,
  point: () => TracePoint,
  step: (seconds: number) => boolean | undefined | Promise<boolean>,
): Promise<void> {
  function slice(pause: number): boolean | Promise<boolean> {
    for (let seconds = clock(); seconds < pause; seconds = clock()) {
      const over = step(seconds);
      if (over) return over;
    }
    return false;
  }
  let [pause, nextReport] = [clock() + SECONDS_BETWEEN_YIELDS, 0];
  while (!signal.aborted && !(await slice(pause))) {
    if (clock() < pause) continue;
    if (clock() >= nextReport) {
      onProgress?.(point());
      nextReport = clock() + SECONDS_BETWEEN_REPORTS;
    }
    await setImmediate();
    pause = clock() + SECONDS_BETWEEN_YIELDS;
  }
  onProgress?.(point());
}

export function replayOf({ method, own, seed, from, choices, parameters }: Job, iterations: number): Result["replay"] {
  const given = Object.keys(parameters).length > 0 && (own ? { parameters } : parameters);
  return {
    method: typeof own === "function" ? own : (own?.path ?? method),
    seed,
    iterations,
    ...given,
    // A timed climb restarts without limit, which JSON cannot say; but each restart takes an iteration.
    ...(!own && parameters.restarts === Infinity && { restarts: iterations }),
    ...choices,
    ...(from && { from }),
  };
}
