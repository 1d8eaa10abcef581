// The exact methods as the library exports them: Ctrl-C and Jupyter's interrupt stop them, as they stop `solve`.
import { Worker } from "node:worker_threads";
import { NOTHING_YET, solveMatrix, type Finding, type Matrix } from "../exact/milp/matrix";
import type { Milp } from "../exact/milp/milp";
import { solveByRounds, solveOnce, type MilpSolution, type SolveMilpOptions } from "../exact/milp/solve";
import { checkSignal } from "../exact/work";
import type { Instance } from "../model/instance";
import { describeFeatures } from "../model/variants/features";
import { packagePath } from "../system/package";
import { warn } from "../system/warn";
import { interruptible } from "./interrupt";
import * as prover from "../exact/prove";

/** A model this small gets so long on this thread first, since most are solved before another thread could start. */
const QUICK = { columns: 1000, seconds: 0.5 };

/** Finds the best plan and proves it best, or proves that there is none. Cut short, it gives its plan and bound so far. */
export async function prove(instance: Instance, options: prover.ProveOptions = {}): Promise<prover.Proof> {
  return interruptible(checkSignal(options.signal), (signal) => prover.prove(instance, { ...options, signal }));
}

/** A profit that no feasible plan exceeds, for an instance of any size. More time gives a lower one; the default is 10 s. */
export async function upperBound(instance: Instance, options: prover.ProveOptions = {}): Promise<number> {
  const { bound, relaxed } = await prove(instance, { ...options, time: options.time ?? 10 });
  // A number cannot say so itself.
  if (relaxed)
    warn(
      `The bound for ${instance.name} is from a relaxation of ${describeFeatures(instance, relaxed)}. It holds, but may be loose.`,
    );
  return bound;
}

/** Gives the model to HiGHS as it stands. It suits a dozen farms or two; `prove` is the fast way to an optimum. */
export async function solveMilp(milp: Milp, options: SolveMilpOptions = {}): Promise<MilpSolution> {
  return interruptible(checkSignal(options.signal), (signal) => solveOnce(milp, { ...options, signal }, runHighs));
}

/** Solves without (17), adds the rows that the subtours break, and so on until there are none. Returns every round. */
export async function cutSubtours(instance: Instance, options: SolveMilpOptions = {}): Promise<MilpSolution[]> {
  return interruptible(checkSignal(options.signal), (signal) =>
    solveByRounds(instance, { ...options, signal }, runHighs),
  );
}

/** HiGHS holds its thread until it ends, so a long run gets a thread that can be ended instead. */
async function runHighs(matrix: Matrix, time: number, signal?: AbortSignal): Promise<Finding> {
  const deadline = Date.now() + 1000 * time;
  let here = NOTHING_YET;
  if (matrix.units.length <= QUICK.columns && !signal?.aborted) {
    here = await solveMatrix(matrix, Math.min(time, QUICK.seconds));
    if (here.status !== "time" || time <= QUICK.seconds) return here;
  }
  const there = signal?.aborted ? NOTHING_YET : await onAThread(matrix, deadline, signal);
  if (there.status !== "time" && there.status !== "interrupt") return there;
  const better = here.objective > there.objective ? here : there;
  return { ...better, status: there.status, bound: Math.min(here.bound, there.bound) };
}

async function onAThread(matrix: Matrix, deadline: number, signal?: AbortSignal): Promise<Finding> {
  const worker = new Worker(packagePath("dist", "solve", "milp-worker.js"), {
    workerData: { matrix, deadline },
    execArgv: [],
  });
  const stop = (): unknown => worker.terminate();
  let latest = NOTHING_YET;
  worker.on("message", (finding: Finding) => {
    latest = finding;
    if (finding.status !== "interrupt") stop();
  });
  signal?.addEventListener("abort", stop);
  try {
    await new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
    return latest;
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}
