import { routeData, type RouteData } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { holdsCode, StopReason, type Result } from "../model/runs/result";
import type { SolveOptions } from "../solve/options";
import { solve } from "../solve/solve";
import type { Command } from "./command";

/** Improvements kept of a run. With this many, 10,000 runs take some tens of megabytes. */
const MOST_STEPS = 64;

export interface RunId {
  readonly instance: string;
  /** A preset's name, or else the rules spelt out. */
  readonly rules: string;
  /** The method's name in the experiment. */
  readonly method: string;
  readonly seed: number;
}

/** What an experiment keeps of one run. */
export interface ExperimentRun extends RunId, Pick<Result, "feasible" | "optimal" | "replay" | "values"> {
  /** Like `revenue`, `cost` and `uncollected`, it is NaN if the run failed. */
  readonly profit: number;
  readonly revenue: number;
  readonly cost: number;
  /** How many farms the plan leaves out. */
  readonly uncollected: number;
  /** NaN for a command, whose iterations are its own affair. */
  readonly iterations: number;
  readonly seconds: number;
  readonly stopped: StopReason | "error";
  /** Why the run failed, if it did. */
  readonly error?: string;
  /** The figures that a command printed beside its routes, and that are wrong. */
  readonly falseClaims?: readonly string[];
  readonly routes: readonly RouteData[];
  /** The best feasible profit so far, at moments when it had risen. */
  readonly progress: { readonly [Column in "seconds" | "iterations" | "profits"]: readonly number[] };
}

/** One run that is still to be done. */
export interface Trial {
  readonly id: RunId;
  readonly instance: Instance;
  readonly options: SolveOptions;
  /** A program to run in place of `solve`. */
  readonly command?: Command;
}

/** Never throws: a run that does is recorded as failed. */
export async function runTrial({ id, instance, options }: Trial, signal?: AbortSignal): Promise<ExperimentRun> {
  const started = performance.now();
  try {
    const result = await solve(instance, { ...options, seed: id.seed, signal });
    return { ...finishedRun(id, result), ...(!holdsCode(options) && { replay: result.replay }) };
  } catch (error) {
    return failedRun(id, error, started);
  }
}

export function finishedRun(id: RunId, result: Result): ExperimentRun {
  const { feasible, profit, revenue, cost, iterations, seconds, stopped, optimal, values } = result;
  return {
    ...id,
    feasible,
    profit,
    revenue,
    cost,
    uncollected: result.uncollected.length,
    iterations,
    seconds,
    stopped,
    routes: routeData(result),
    progress: progressOf(result),
    ...(optimal !== undefined && { optimal }),
    ...(values && { values }),
  };
}

export function failedRun(id: RunId, error: unknown, started: number): ExperimentRun {
  return {
    ...id,
    feasible: false,
    profit: NaN,
    revenue: NaN,
    cost: NaN,
    uncollected: NaN,
    iterations: 0,
    seconds: (performance.now() - started) / 1000,
    stopped: "error",
    error: String((error as Error)?.message || error),
    routes: [],
    progress: { seconds: [], iterations: [], profits: [] },
  };
}

function progressOf({ trace, feasible, profit, iterations, seconds }: Result): ExperimentRun["progress"] {
  const steps: { seconds: number; iteration: number; best: number }[] = [];
  // A run that ends infeasible has delivered nothing, whatever it passed on the way.
  for (const point of feasible ? [...trace, { seconds, iteration: iterations, best: profit }] : []) {
    const { best = -Infinity } = point;
    if (best > (steps.at(-1)?.best ?? -Infinity)) steps.push({ ...point, best });
  }
  const kept = thinned(steps);
  return {
    seconds: kept.map((step) => Number(step.seconds.toFixed(6))),
    iterations: kept.map((step) => step.iteration),
    profits: kept.map((step) => step.best),
  };
}

/** Keeps the last steps whole, since targets lie near the end, and an even spread of the earlier ones. */
function thinned<Step>(steps: readonly Step[]): Step[] {
  const early = steps.length - MOST_STEPS / 2;
  const stride = Math.ceil(early / (MOST_STEPS / 2));
  return steps.filter((_, index) => index >= early || index % stride === 0);
}
