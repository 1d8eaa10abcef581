import { InputError, oneOf, quote, wholeNumber } from "../model/errors";
import type { Instance } from "../model/instance";
import { createPlan, routeData, type Plan, type RouteData } from "../model/plan";
import { DEFAULT_SEED } from "../model/random";
import { METHODS, planIn, type Method, type TracePoint } from "../model/result";
import { STAGES, type Limits } from "./budget";

export interface SolveOptions {
  /** Default "search". */
  method?: Method;
  /** Default 1. */
  seed?: number;
  /** In seconds. The run ends with whichever of `time`, `iterations` and `target` comes first. */
  time?: number;
  /** For each worker. Without `time` or `iterations`, the size of the instance sets it. */
  iterations?: number;
  /** A feasible profit that is good enough. */
  target?: number;
  /** Threads that search side by side. Default 1. */
  workers?: number;
  /** A plan to start from, feasible or not. */
  from?: Plan | { readonly plan: Plan } | readonly RouteData[];
  /** For "climb": how many more climbs follow the first. */
  restarts?: number;
  /** From `result.replay`: it stands in for the clock of the run that is replayed. */
  pace?: readonly number[];
  /** Aborting it ends the run, which returns its best plan so far. */
  signal?: AbortSignal;
  /** Called a few times a second, and at the end. */
  onProgress?: (point: TracePoint) => void;
}

/** Checked options. */
export interface Job extends Limits {
  method: Method;
  seed: number;
  workers: number;
  from?: readonly RouteData[];
  restarts?: number;
}

const NAMES = "method seed time iterations target workers from restarts moves pace signal onProgress".split(" ");
const MOST_WORKERS = 256;

export function checkOptions(instance: Instance, options: SolveOptions): Job {
  if (!Array.isArray(instance?.farms)) {
    throw new InputError(`The instance is ${quote(instance)}. Give one from loadInstance or createInstance.`);
  }
  if (typeof options !== "object" || options === null) {
    throw new InputError(`The options are ${quote(options)}. Give an object, such as { seed: 1 }.`);
  }
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown) throw new InputError(`There is no option ${quote(unknown)}. The options are: ${NAMES.join(", ")}.`);
  const { time, iterations, target, restarts, from, pace, signal, onProgress } = options;
  const method = oneOf("method", options.method ?? "search", METHODS);
  expect("time", time, Number.isFinite(time) && time! > 0, "a number of seconds above 0");
  expect("target", target, Number.isFinite(target), "a profit, as a number");
  expect("signal", signal, signal instanceof AbortSignal, "an AbortSignal");
  expect("onProgress", onProgress, typeof onProgress === "function", "a function");
  expect(
    "pace",
    pace,
    Array.isArray(pace) && pace.length < STAGES && pace.every(Number.isInteger),
    "that of a result's replay",
  );
  expect(
    "from",
    from,
    Array.isArray(from) || Array.isArray(planIn(Object(from))?.routes),
    "a plan, a result or a list of routes",
  );
  if (restarts !== undefined && method !== "climb") {
    throw new InputError(`restarts is for the method "climb". Give ${quote(method)} more time or iterations instead.`);
  }
  return {
    method,
    seed: wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0),
    workers: wholeNumber("workers", options.workers ?? 1, 1, MOST_WORKERS),
    iterations: iterations === undefined ? undefined : wholeNumber("iterations", iterations, 0),
    restarts: restarts === undefined ? undefined : wholeNumber("restarts", restarts, 0),
    // By way of ids, so that the plan may come from the same farms under other rules or quotas.
    from: from && routeData(createPlan(instance, Array.isArray(from) ? from : routeData(planIn(from as Plan)))),
    time,
    target,
    pace,
  };
}

function expect(name: string, value: unknown, sound: boolean, remedy: string): void {
  if (value !== undefined && !sound) throw new InputError(`${name} is ${quote(value)}. Give ${remedy}.`);
}
