import { setImmediate } from "node:timers/promises";
import { resultOf, type Result, type StopReason, type TracePoint } from "../model/result";
import type { Solver } from "../search/solver";
import { Budget } from "./budget";
import type { Job } from "./options";

const SECONDS_BETWEEN_YIELDS = 0.05;
export const SECONDS_BETWEEN_REPORTS = 0.2;
/** Points lie this share of the run apart, so a trace has under 600 after 200,000 iterations and 1,200 after 10^9. */
const TRACE_SPACING = 1 / 64;

export interface Watch {
  /** Seconds since `solve` began. */
  clock(): number;
  signal: AbortSignal;
  onProgress?: (point: TracePoint) => void;
}

/** Steps a solver until its budget is spent or it is interrupted, and keeps its trace. */
export async function drive(solver: Solver, job: Job, watch: Watch): Promise<Result> {
  const budget = new Budget(job);
  const trace: TracePoint[] = [];
  let iteration = 0;
  let nextTraced = 0;
  let stopped: StopReason | undefined;
  const point = (): TracePoint => ({
    iteration,
    seconds: watch.clock(),
    ...solver.current(),
    ...(solver.best > -Infinity && { best: solver.best }),
  });
  await inSlices(watch, point, (seconds) => {
    stopped = budget.spent(iteration, seconds, solver.best) ?? (solver.finished ? "local optimum" : undefined);
    if (stopped) return true;
    if (iteration >= nextTraced) {
      trace.push(point());
      nextTraced = iteration * (1 + TRACE_SPACING);
    }
    solver.step(budget.progress(iteration, seconds));
    iteration++;
  });
  trace.push(point());
  const unhurried = stopped === "iterations" && job.time === undefined && job.pace === undefined;
  return resultOf(solver.bestPlan(), {
    method: job.method,
    seed: job.seed,
    iterations: iteration,
    seconds: watch.clock(),
    stopped: stopped ?? "interrupt",
    trace,
    replay: { ...replayOf(job, iteration), ...(!unhurried && { pace: budget.pace }) },
  });
}

/** Calls `step` until it returns true or the run is interrupted. In between it reports, and lets signals arrive. */
export async function inSlices(
  { clock, signal, onProgress }: Watch,
  point: () => TracePoint,
  step: (seconds: number) => boolean | undefined,
): Promise<void> {
  function slice(pause: number): boolean {
    for (let seconds = clock(); seconds < pause; seconds = clock()) if (step(seconds)) return true;
    return false;
  }
  let nextReport = 0;
  while (!signal.aborted && !slice(clock() + SECONDS_BETWEEN_YIELDS)) {
    if (clock() >= nextReport) {
      onProgress?.(point());
      nextReport = clock() + SECONDS_BETWEEN_REPORTS;
    }
    await setImmediate();
  }
  onProgress?.(point());
}

export function replayOf(
  { method, seed, from, restarts, moves, improvement }: Job,
  iterations: number,
): Result["replay"] {
  return {
    method,
    seed,
    iterations,
    // A timed run restarts without limit, which JSON cannot say; but each restart takes an iteration.
    ...(restarts !== undefined && { restarts: Math.min(restarts, iterations) }),
    ...(moves && { moves }),
    ...(improvement && { improvement }),
    ...(from && { from }),
  };
}
