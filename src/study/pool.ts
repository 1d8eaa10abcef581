import { Worker } from "node:worker_threads";
import { holdsCode } from "../model/runs/result";
import { canBePosted, posted } from "../system/extension-code";
import { packagePath } from "../system/package";
import { runCommand } from "./command";
import { failedRun, runTrial, type ExperimentRun, type Trial } from "./trial";
import type { PostedTrial } from "./worker";

export interface PoolOptions {
  workers: number;
  /** Aborting it drops the runs under way: with their budgets cut short they would not be fair results. */
  signal: AbortSignal;
  /** Asked just before a trial would start. */
  isDone(trial: Trial): boolean;
  onRun(run: ExperimentRun): void;
}

/** Does the trials in order on worker threads or as programs, and then those that only this thread can do. */
export async function runTrials(trials: readonly Trial[], pool: PoolOptions): Promise<void> {
  const portable = new Set([...new Set(trials.map(({ instance }) => instance))].filter(canBePosted));
  const travels = ({ instance, options, command }: Trial): boolean =>
    command !== undefined || (portable.has(instance) && !holdsCode(options));
  await onWorkers(trials.filter(travels), pool);
  for (const trial of trials.filter((each) => !travels(each))) {
    if (pool.signal.aborted || pool.isDone(trial)) continue;
    const run = await runTrial(trial, pool.signal);
    if (run.stopped !== "interrupt") pool.onRun(run);
  }
}

async function onWorkers(trials: readonly Trial[], { workers, signal, isDone, onRun }: PoolOptions): Promise<void> {
  const instances = [...new Set(trials.flatMap(({ instance, command }) => (command ? [] : instance)))];
  const workerData = instances.map(posted);
  const threads = new Set<Worker>();
  let next = 0;
  let stopped = signal.aborted;
  function stop(): Promise<unknown> {
    stopped = true;
    return Promise.all([...threads].map((thread) => thread.terminate()));
  }

  async function lane(): Promise<void> {
    let thread: Worker | undefined;
    while (!stopped && next < trials.length) {
      const trial = trials[next++];
      if (isDone(trial)) continue;
      if (trial.command) {
        // From this thread, since a worker that is terminated could not end its program.
        const run = await runCommand(trial, trial.command, signal);
        if (!stopped) onRun(run);
        continue;
      }
      thread ??= new Worker(packagePath("dist", "study", "worker.js"), { workerData, execArgv: [] });
      threads.add(thread);
      const started = performance.now();
      const run = await ask(thread, { ...trial, instance: instances.indexOf(trial.instance) }).catch((error) => {
        // The thread has died, perhaps for lack of memory. The next trial gets a new one.
        thread = undefined;
        return failedRun(trial.id, error, started);
      });
      if (!stopped) onRun(run);
    }
  }

  signal.addEventListener("abort", stop);
  try {
    await Promise.all(Array.from({ length: Math.min(workers, trials.length) }, lane));
  } finally {
    signal.removeEventListener("abort", stop);
    await stop();
  }
}

function ask(thread: Worker, trial: PostedTrial): Promise<ExperimentRun> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number): void => reject(new Error(`The worker thread ended with code ${code}.`));
    thread.on("error", reject).on("exit", onExit);
    thread.once("message", (run) => {
      thread.off("error", reject).off("exit", onExit);
      resolve(run);
    });
    thread.postMessage(trial);
  });
}
