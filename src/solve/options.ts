import { CHOICE_NAMES, resolveChoices, type ClimbChoices } from "../climb/options";
import { NAMED_MOVES, resolveMoves } from "../climb/options/moves";
import { refuseRegion } from "../climb/options/scope";
import { checkProvable } from "../exact/scope";
import { InputError, oneOf, quote, wholeNumber } from "../helpers/errors";
import { DEFAULT_SEED } from "../helpers/random";
import { didYouMean } from "../helpers/spelling";
import { list } from "../helpers/words";
import { carriedOver, createPlan, isPlan, routeData, type RouteData, type RouteLike } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { planIn, type PlanOrResult } from "../model/plan";
import { holdsCode, type Method, type TracePoint } from "../model/runs/result";
import type { OwnMethod } from "../toolkit";
import { STAGES, type Limits } from "./budget";
import { descriptorOf, METHODS, methodsThatTake, PARAMETERS, type BuiltInName, type Tuning } from "./built-in";
import { compileMethod, isMethodFile, isMethodPath, type MethodFile } from "./method-file";

/** `start`, `moves`, `penalties`, `accept` and `improvement` are for the climber and the methods on the toolkit. */
export interface SolveOptions extends ClimbChoices, Tuning {
  /** A built-in name, a generator function, or the path of a file that exports one. Default "search". */
  method?: BuiltInName | (string & {}) | OwnMethod;
  /** For a method of your own: its third argument. */
  parameters?: Readonly<Record<string, unknown>>;
  /** Default 1. */
  seed?: number;
  /** In seconds. The run ends with whichever of `time`, `iterations` and `target` comes first. */
  time?: number;
  /** For each worker. Without `time` or `iterations`, the size of the instance sets it. Infinity is no limit. */
  iterations?: number;
  /** A feasible profit that is good enough. */
  target?: number;
  /** Threads that search side by side. Default 1. */
  workers?: number;
  /** A plan to start from, feasible or not. */
  from?: PlanOrResult | readonly RouteLike[];
  /** From `result.replay`: it stands in for the clock of the run that is replayed. */
  pace?: readonly number[];
  /** Aborting it ends the run, which returns its best plan so far. */
  signal?: AbortSignal;
  /** Called a few times a second, and at the end. */
  onProgress?: (point: TracePoint) => void;
}

/** Checked options. */
export interface Job extends Limits {
  /** Its name. */
  method: Method;
  own?: OwnMethod | MethodFile;
  seed: number;
  workers: number;
  from?: readonly RouteData[];
  /** Only those that were given. The library's moves go by name, so that they can be stored and sent to workers. */
  choices: ClimbChoices;
  parameters: Readonly<Record<string, unknown>>;
}

const TUNING = [...new Set(PARAMETERS.map(({ name }) => name))] as (keyof Tuning)[];

/** The options that say how a method works, as against how long. */
export const METHOD_OPTIONS = [...CHOICE_NAMES, ...TUNING, "parameters"];
const NAMES = [
  ..."method seed time iterations target workers from".split(" "),
  ...METHOD_OPTIONS,
  "pace",
  "signal",
  "onProgress",
];
const MOST_WORKERS = 128;

export function checkOptions(instance: Instance, options: SolveOptions): Job {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`The options are ${quote(options)}. Give an object, such as { seed: 1 }.`);
  }
  const { method, own } = methodOf(options.method);
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown) {
    const remedy = own
      ? `To give it to ${method}, write parameters: { ${unknown}: ... }`
      : `The options are: ${NAMES.join(", ")}`;
    throw new InputError(`There is no option ${quote(unknown)}. ${remedy}.${didYouMean(unknown, NAMES)}`);
  }
  if (!own && descriptorOf(method)!.generator) refuseRegion(instance, `The method ${method}`);
  const { time, target, from, pace, signal, onProgress } = options;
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
  expect("from", from, Array.isArray(from) || isPlan(from), "a plan, a result or a list of routes");
  if (!own && method === "exact") checkProvable(instance);
  const job: Job = {
    method,
    own,
    seed: wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0),
    workers: wholeNumber("workers", options.workers ?? 1, 1, MOST_WORKERS),
    choices: choicesOf(options, own ? undefined : method),
    parameters: parametersOf(options, own ? undefined : method),
    iterations: iterationsOf(options, own ? undefined : method),
    // By way of ids, so that the plan may come from the same farms under other rules or quotas.
    from:
      from &&
      routeData({ routes: (isPlan(from) ? carriedOver(instance, planIn(from)) : createPlan(instance, from)).routes }),
    time,
    target,
    pace,
  };
  if (job.workers > 1 && holdsCode(job)) {
    throw new InputError(
      "A function of your own cannot be sent to other threads. Leave out workers, " +
        'or export a method from a file and give its path, as in method: "./mine.ts".',
    );
  }
  return job;
}

export function methodOf(method: unknown = "search"): Pick<Job, "method" | "own"> {
  if (typeof method === "function") {
    // A function that is written in place takes the name of its key.
    return { method: ["", "method"].includes(method.name) ? "my method" : method.name, own: method as OwnMethod };
  }
  const file = isMethodPath(method) ? compileMethod(method) : method;
  if (isMethodFile(file)) return { method: file.name, own: file };
  if ((METHODS as readonly unknown[]).includes(method)) return { method: method as Method };
  const remedy =
    typeof Object(method).next === "function"
      ? "Give the generator function itself, without calling it"
      : `Choose one of: ${METHODS.join(", ")}. Or give a generator function, or the path of a .ts or .js file that exports one`;
  throw new InputError(`method is ${quote(method)}. ${remedy}.${didYouMean(method, METHODS)}`);
}

function iterationsOf({ iterations, time }: SolveOptions, builtIn?: Method): number | undefined {
  if (iterations !== Infinity) return iterations === undefined ? undefined : wholeNumber("iterations", iterations, 0);
  if (time !== undefined) return undefined;
  if (builtIn === undefined || builtIn === "climb") return Number.MAX_SAFE_INTEGER;
  throw new InputError(`iterations is Infinity, but ${builtIn} needs a budget. Give it a number, or a time as well.`);
}

function refuseOthers(name: string, builtIn?: Method): void {
  const methods = methodsThatTake(name);
  if (builtIn === undefined || methods.includes(builtIn)) return;
  throw new InputError(`${name} is only for ${list(methods)}, not for ${builtIn}. Leave it out, or change the method.`);
}

function choicesOf(options: SolveOptions, builtIn?: Method): ClimbChoices {
  const given = CHOICE_NAMES.filter((name) => options[name] !== undefined);
  for (const name of given) refuseOthers(name, builtIn);
  const resolved = resolveChoices(options);
  const moves = resolveMoves(options.moves).map((move, at) =>
    NAMED_MOVES.includes(move) ? move.name : options.moves![at],
  );
  return Object.fromEntries(given.map((name) => [name, name === "moves" ? moves : resolved[name]]));
}

function parametersOf(options: SolveOptions, builtIn?: Method): Job["parameters"] {
  const { parameters } = options;
  expect(
    "parameters",
    parameters,
    Object(parameters) === parameters && !Array.isArray(parameters),
    "an object, such as { tenure: 7 }",
  );
  const named = TUNING.map((name) => [name, options[name]] as const);
  const all = [...Object.entries(parameters ?? {}), ...named].filter(([, value]) => value !== undefined);
  for (const [name, value] of builtIn === undefined ? [] : all) {
    refuseOthers(oneOf("A built-in method's parameter", name, TUNING), builtIn);
    const { least, fractional } = descriptorOf(builtIn!)!.parameters![name];
    if (fractional)
      expect(name, value, Number.isFinite(value) && Number(value) >= least, `a number of ${least} or more`);
    else wholeNumber(name, value, least);
  }
  return Object.fromEntries(all);
}

function expect(name: string, value: unknown, sound: boolean, remedy: string): void {
  if (value !== undefined && !sound) throw new InputError(`${name} is ${quote(value)}. Give ${remedy}.`);
}
