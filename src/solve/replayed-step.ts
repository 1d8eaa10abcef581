// A run keeps only some of its steps. Any step of a textbook method can be had by running it again from its seed.
import { wholeNumber } from "../helpers/errors";
import type { Result } from "../model/runs/result";
import type { Told } from "../model/runs/snapshot";
import { Budget } from "./budget";
import { descriptorOf } from "./built-in";
import { GeneratorSolver } from "./generator";
import { checkOptions } from "./options";

export type ReplayedStep = ReturnType<GeneratorSolver["lastStep"]> & { readonly told: Told };

interface Replay {
  readonly solver: GeneratorSolver;
  readonly budget: Budget;
  iteration: number;
}

/** So that going through a run's steps in order replays it once. */
const replays = new WeakMap<Result, Replay>();

/** Undefined for a method that cannot be run again on the spot: one of the user's own, or one that awaits. */
export function replayedStep(run: Result, step: number): ReplayedStep | undefined {
  const generator = run.replay?.method === run.method ? descriptorOf(run.method)?.generator : undefined;
  if (generator?.constructor.name !== "GeneratorFunction" || run.iterations === 0) return undefined;
  wholeNumber("The step", step, 1, run.iterations);
  let replay = replays.get(run);
  if (!replay || replay.iteration > step) {
    const { instance } = run.plan;
    const job = checkOptions(instance, run.replay!);
    const setting = { parameters: job.parameters, blame: (error: unknown) => error };
    const solver = new GeneratorSolver(instance, generator, job, setting);
    replays.set(run, (replay = { solver, budget: new Budget(job), iteration: 0 }));
  }
  const { solver, budget } = replay;
  for (; replay.iteration < step; replay.iteration++) solver.step(budget.progress(replay.iteration, 0));
  return { ...solver.lastStep(), told: solver.lastMove() };
}
