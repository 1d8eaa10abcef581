import { setImmediate } from "node:timers/promises";
import { resultOf, type Result, type StopReason, type TracePoint } from "../model/result";
import type { Solver } from "../search/solver";
import { Budget } from "./budget";
import type { Job } from "./options";

const SECONDS_BETWEEN_YIELDS = 0.05;
const SECONDS_BETWEEN_REPORTS = 0.2;
/** Points lie this share of the run apart, so a trace has under 600 after 200,000 iterations and 1,200 after 10^9. */
const TRACE_SPACING = 1 / 64;

export interface Watch {
  /** Seconds since `solve` was called. */
  clock(): number;
  signal: AbortSignal;
  onProgress?: (point: TracePoint) => void;
}

/** Steps a solver until its budget is spent or it is interrupted, and keeps its trace. */
export async function drive(solver: Solver, job: Job, { clock, signal, onProgress }: Watch): Promise<Result> {
  const budget = new Budget(job);
  const trace: TracePoint[] = [];
  let iteration = 0;
  let nextTraced = 0;
  let nextReport = 0;
  const point = (): TracePoint => ({
    iteration,
    seconds: clock(),
    ...solver.current(),
    ...(solver.best > -Infinity && { best: solver.best }),
  });

  function stepUntil(pause: number): StopReason | undefined {
    for (let seconds = clock(); seconds < pause; seconds = clock()) {
      const stopped = solver.finished ? "local optimum" : budget.spent(iteration, seconds, solver.best);
      if (stopped) return stopped;
      if (iteration >= nextTraced) {
        trace.push(point());
        nextTraced = iteration * (1 + TRACE_SPACING);
      }
      solver.step(budget.progress(iteration, seconds));
      iteration++;
    }
  }

  let stopped: StopReason | undefined;
  while (!(stopped = signal.aborted ? "interrupt" : stepUntil(clock() + SECONDS_BETWEEN_YIELDS))) {
    if (clock() >= nextReport) {
      onProgress?.(point());
      nextReport = clock() + SECONDS_BETWEEN_REPORTS;
    }
    await setImmediate();
  }
  const last = point();
  trace.push(last);
  onProgress?.(last);
  const { method, seed, restarts, from } = job;
  const paced = job.time !== undefined || job.pace !== undefined || iteration !== job.iterations;
  const replay = {
    method,
    seed,
    iterations: iteration,
    ...(paced && { pace: budget.pace }),
    ...(restarts !== undefined && { restarts }),
    ...(from && { from }),
  };
  return resultOf(solver.bestPlan(), {
    method,
    seed,
    iterations: iteration,
    seconds: last.seconds,
    stopped,
    trace,
    replay,
  });
}
