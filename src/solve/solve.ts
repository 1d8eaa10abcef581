import type { Instance } from "../model/instance";
import type { Result } from "../model/result";
import { interruptible } from "./interrupt";
import { runHere } from "./methods";
import { checkOptions, type SolveOptions } from "./options";

/** Finds a good plan. When it finds no feasible one, the result says so and holds the least violated. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const job = checkOptions(instance, options);
  return interruptible(options.signal, (signal) => {
    const started = performance.now();
    const clock = (): number => (performance.now() - started) / 1000;
    return runHere(instance, job, { clock, signal, onProgress: options.onProgress });
  });
}
