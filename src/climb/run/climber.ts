import { InputError, wholeNumber } from "../../helpers/errors";
import { DEFAULT_SEED, Random } from "../../helpers/random";
import { routeData, type RouteData } from "../../model/input/plans";
import type { Instance } from "../../model/instance";
import type { Plan, PlanOrResult } from "../../model/plan";
import { resultOf, type Result, type TracePoint } from "../../model/runs/result";
import type { Reason } from "../acceptance";
import type { Stop } from "../loop";
import type { FullMove, Neighbour } from "../move";
import { resolveChoices, type Choices, type ClimbChoices } from "../options";
import type { Accept } from "../options/accept";
import type { Improvement } from "../options/improvement";
import { startPlan, type Start } from "../options/starts";
import type { Penalties } from "../score";
import { State } from "../state";
import { iterationsFrom, type Iteration } from "./iteration";
import { FAST_PATH, PLAIN_PATH, type Path } from "./path";

export interface ClimbOptions extends ClimbChoices {
  /** Default 1. */
  seed?: number;
  /** The report's K: the most tries of a move. Default 1000. */
  iterations?: number;
  /** A plan to start from, feasible or not, in place of `start`. */
  from?: PlanOrResult;
}

/** One iteration: one try of one move. Iteration 0 is the start. */
export interface Step extends TracePoint {
  readonly move: string;
  /** Neighbours looked at. Barred ones do not count. */
  readonly looked: number;
  /** Why the neighbour was accepted. Absent when the try failed. */
  readonly accepted?: Reason;
  /** What changed, in words. */
  readonly change?: string;
  /** The new routes of the trucks that changed. Applied in turn, they replay the climb. */
  readonly routes: readonly RouteData[];
}

export interface Climb extends Result {
  readonly start: Plan;
  readonly trace: readonly Step[];
  readonly moves: readonly FullMove[];
  readonly improvement: Improvement;
  readonly penalties: Penalties;
  readonly accept: Accept;
  /** How its start was made: "given" if it was `from` a plan. */
  readonly startedBy: Start | "given";
  /** For each step of the trace, the state after it, the neighbour that it took and how it went. Explanations read these. */
  readonly history: readonly { readonly state: State; readonly neighbour?: Neighbour; readonly tried?: Iteration }[];
}

/** The report's hill climber (section 6.3), one iteration at a time. It keeps the trace of the loop in loop.ts. */
export class Climber {
  private readonly seed: number;
  private readonly choices: Choices;
  private readonly startedBy: Climb["startedBy"];
  private readonly iterations: ReturnType<typeof iterationsFrom>;
  private readonly trace: Step[] = [];
  private readonly history: Climb["history"][number][] = [];
  private stop: Stop | undefined;
  private seconds = 0;
  private best: number | undefined;

  constructor(instance: Instance, options: ClimbOptions = {}) {
    const began = performance.now();
    const seed = (this.seed = options.seed ?? DEFAULT_SEED);
    const limit = wholeNumber("iterations", options.iterations ?? 1000, 0);
    const choices = (this.choices = resolveChoices(options));
    const random = new Random(seed);
    const start = State.of(startPlan(instance, random, choices.start, options.from), choices.penalties);
    this.startedBy = options.from ? "given" : choices.start;
    this.iterations = iterationsFrom(start, { path: this.path(), choices, random, limit, seed });
    this.stop = limit === 0 ? "iterations" : undefined;
    this.record(began, start);
  }

  /** True after K iterations, or once every move has failed in a row. */
  get done(): boolean {
    return this.stop !== undefined;
  }

  /** The latest step: the start, before any other. */
  get latest(): Step {
    return this.trace[this.trace.length - 1];
  }

  /** Tries the next move. Returns nothing once the climb is over. */
  step(): Step | undefined {
    if (this.done) return undefined;
    const began = performance.now();
    const next = this.iterations.next();
    if (next.done)
      throw new InputError("This climb ended with an error in a move or a rule. Mend that, and make a new Climber.");
    const { tried, stop } = next.value;
    this.stop = stop;
    return this.record(began, tried.taken?.after ?? tried.before, tried);
  }

  /** The climb so far. */
  result(): Climb {
    return resultOf(this.history.at(-1)!.state.plan(), {
      method: "climb",
      seed: this.seed,
      iterations: this.trace.length - 1,
      seconds: this.seconds,
      stopped: this.stop ?? "interrupt",
      ...this.choices,
      startedBy: this.startedBy,
      start: this.history[0].state.plan(),
      trace: this.trace.slice(),
      history: this.history.slice(),
    } as const);
  }

  protected path(): Path {
    return PLAIN_PATH;
  }

  private record(began: number, state: State, tried?: Iteration): Step {
    const { score, profit, feasible } = state;
    const neighbour = tried?.taken?.neighbour;
    const changed = tried?.taken ? tried.move.apply(neighbour!, tried.before) : [];
    const change = tried?.taken && tried.move.describe(neighbour!, tried.before);
    if (feasible) this.best = Math.max(this.best ?? -Infinity, profit);
    this.seconds += (performance.now() - began) / 1000;
    this.history.push({ state, neighbour, tried });
    this.trace.push({
      iteration: this.trace.length,
      move: tried?.move.name ?? "start",
      looked: tried?.looked ?? 0,
      accepted: tried?.taken?.reason,
      change,
      score,
      profit,
      feasible,
      best: this.best,
      seconds: this.seconds,
      routes: routeData({ routes: tried ? changed : state.tours }),
    });
    return this.latest;
  }
}

/** The same steps, on the fast path. */
export class FastClimber extends Climber {
  protected override path(): Path {
    return FAST_PATH;
  }
}

/** A whole climb. It may end infeasible, and under `collect: optional` it may leave farms out: the result says so. */
export function hillClimb(instance: Instance, options: ClimbOptions = {}): Climb {
  const climber = new FastClimber(instance, options);
  while (!climber.done) climber.step();
  return climber.result();
}
