import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { State } from "../climb/state";
import { InputError } from "../helpers/errors";
import { Random } from "../helpers/random";
import { createPlan, type RouteData } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { resultOf, type Result, type Run, type TracePoint } from "../model/runs/result";
import { posted, type PostedInstance } from "../system/extension-code";
import { packagePath } from "../system/package";
import { SECONDS_BETWEEN_REPORTS, type Watch } from "./drive";
import type { Job } from "./options";

export interface Assignment {
  instance: PostedInstance;
  job: Job;
  /** In milliseconds since the epoch, which all threads share. */
  startedAt: number;
}

/** Tells a worker to stop once it has got this far. */
export interface Halt {
  lastIteration: number;
}

export type Report = { point: TracePoint } | { routes: RouteData[]; run: Run };

/**
 * Runs the job on several threads, each with a seed of its own, and returns the best of their results.
 * They share nothing, so the winner's replay gives its plan again on one thread.
 */
export async function runOnWorkers(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const { clock, signal, onProgress } = watch;
  const startedAt = performance.timeOrigin + performance.now() - 1000 * clock();
  const random = new Random(job.seed, "workers");
  const sent = posted(instance);
  const workers = Array.from({ length: job.workers }, (_, index) => {
    const seed = index === 0 ? job.seed : random.below(2 ** 32);
    const workerData: Assignment = { instance: sent, job: { ...job, seed }, startedAt };
    return new Worker(packagePath("dist", "solve", "worker.js"), { workerData, execArgv: [] });
  });
  let lastIteration = Infinity;
  function stopAt(iteration: number): void {
    lastIteration = Math.min(lastIteration, iteration);
    for (const worker of workers) worker.postMessage({ lastIteration } satisfies Halt);
  }
  const interrupt = (): void => stopAt(0);

  let leader: TracePoint | undefined;
  let nextReport = 0;
  function report(point: TracePoint): void {
    if ((point.best ?? -Infinity) >= (leader?.best ?? -Infinity)) leader = point;
    if (clock() < nextReport) return;
    nextReport = clock() + SECONDS_BETWEEN_REPORTS;
    onProgress?.({ ...leader!, seconds: clock() });
  }

  async function resultFrom(worker: Worker): Promise<Result> {
    for await (const [message] of on(worker, "message") as AsyncIterable<[Report]>) {
      if ("point" in message) report(message.point);
      else {
        // The others go on to the same iteration, so that the winner does not depend on which thread ran faster.
        if (message.run.stopped === "target") stopAt(message.run.iterations);
        return resultOf(createPlan(instance, message.routes), message.run);
      }
    }
    throw new Error("A worker ended without a result.");
  }

  if (signal.aborted) interrupt();
  signal.addEventListener("abort", interrupt);
  try {
    const [winner] = (await Promise.all(workers.map(resultFrom))).sort(byMerit);
    onProgress?.({ ...winner.trace.at(-1)!, seconds: clock() });
    return { ...winner, seed: job.seed, seconds: clock(), ...(signal.aborted && { stopped: "interrupt" }) };
  } catch (error) {
    // An error loses its class on the way from a thread.
    throw (error as Error)?.name === InputError.name ? new InputError((error as Error).message) : error;
  } finally {
    signal.removeEventListener("abort", interrupt);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function byMerit(a: Result, b: Result): number {
  const toTarget = ({ stopped, iterations }: Result): number => (stopped === "target" ? iterations : Number.MAX_VALUE);
  const violationOf = ({ feasible, plan }: Result): number => (feasible ? 0 : State.of(plan).violation);
  return toTarget(a) - toTarget(b) || violationOf(a) - violationOf(b) || b.profit - a.profit;
}
