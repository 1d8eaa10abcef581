// The global of this name is a getter, and the clock is read at every iteration.
import { performance } from "node:perf_hooks";
import type { Instance } from "../model/instance";
import type { Result } from "../model/runs/result";
import { searchThenProve } from "./exact";
import { interruptible } from "./interrupt";
import { runHere } from "./methods";
import { checkOptions, type SolveOptions } from "./options";
import { runOnWorkers } from "./workers";

/** Finds a good plan. When it finds no feasible one, the result says so and holds the least violated. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const job = checkOptions(instance, options);
  return interruptible(options.signal, (signal) => {
    const started = performance.now();
    const watch = { clock: () => (performance.now() - started) / 1000, signal, onProgress: options.onProgress };
    const run = job.workers > 1 ? runOnWorkers : runHere;
    return job.method === "exact" && !job.own ? searchThenProve(instance, job, watch, run) : run(instance, job, watch);
  });
}
