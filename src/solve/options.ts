import { MOVES, resolveMoves, type MoveChoice } from "../climb/moves";
import type { Improvement } from "../climb/scan";
import { InputError, oneOf, quote, wholeNumber } from "../model/errors";
import type { Instance } from "../model/instance";
import { createPlan, routeData, type Plan, type RouteData } from "../model/plan";
import { DEFAULT_SEED } from "../model/random";
import { METHODS, planIn, type Method, type TracePoint } from "../model/result";
import { list } from "../model/words";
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
  /** For "climb", "ils" and "annealing": the moves to use. */
  moves?: MoveChoice;
  /** For "climb" and "ils". Default "first". */
  improvement?: Improvement;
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
  /** The report's moves go by name, so that they can be stored and sent to workers. */
  moves?: MoveChoice;
  improvement?: Improvement;
}

const NAMES = "method seed time iterations target workers from restarts moves improvement pace signal onProgress".split(
  " ",
);
const ONLY_FOR: [keyof SolveOptions, Method[]][] = [
  ["restarts", ["climb"]],
  ["moves", ["climb", "ils", "annealing"]],
  ["improvement", ["climb", "ils"]],
];
const MOST_WORKERS = 128;

export function checkOptions(instance: Instance, options: SolveOptions): Job {
  if (!Array.isArray(instance?.farms)) {
    throw new InputError(`The instance is ${quote(instance)}. Give one from loadInstance or createInstance.`);
  }
  if (typeof options !== "object" || options === null) {
    throw new InputError(`The options are ${quote(options)}. Give an object, such as { seed: 1 }.`);
  }
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown) throw new InputError(`There is no option ${quote(unknown)}. The options are: ${NAMES.join(", ")}.`);
  const { time, iterations, target, restarts, improvement, from, pace, signal, onProgress } = options;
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
  for (const [name, methods] of ONLY_FOR) {
    if (options[name] === undefined || methods.includes(method)) continue;
    throw new InputError(
      `${name} is only for ${list(methods)}, not for ${method}. Leave it out, or change the method.`,
    );
  }
  const workers = wholeNumber("workers", options.workers ?? 1, 1, MOST_WORKERS);
  const moves =
    options.moves === undefined
      ? undefined
      : resolveMoves(options.moves).map((move) => (MOVES.includes(move) ? move.name : move));
  if (workers > 1 && moves?.some((move) => typeof move !== "string")) {
    throw new InputError("A move of your own cannot be sent to other threads. Leave out workers.");
  }
  return {
    method,
    seed: wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0),
    workers,
    moves,
    improvement:
      improvement === undefined ? undefined : oneOf<Improvement>("improvement", improvement, ["first", "best"]),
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
