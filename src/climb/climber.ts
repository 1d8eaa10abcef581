import { wholeNumber } from "../helpers/errors";
import { DEFAULT_SEED, Random } from "../helpers/random";
import { routeData, type RouteData } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Plan, PlanOrResult, Route } from "../model/plan";
import { resultOf, type Result, type TracePoint } from "../model/runs/result";
import { acceptanceAt, type Accept, type Reason } from "./acceptance";
import type { FullMove, Neighbour } from "./move";
import { resolveChoices, type Choices, type ClimbChoices } from "./options";
import { scan, type Improvement, type Scan } from "./scan";
import type { Penalties } from "./score";
import { startPlan, type Start } from "./starts";
import { State } from "./state";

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
  /** For each step of the trace, the state after it and the neighbour that it took. Explanations read these. */
  readonly history: readonly { readonly state: State; readonly neighbour?: Neighbour }[];
}

/** The report's hill climber (section 6.3), one iteration at a time. */
export class Climber {
  private readonly seed: number;
  private readonly limit: number;
  private readonly choices: Choices;
  private readonly startedBy: Climb["startedBy"];
  private readonly random: Random;
  private readonly trace: Step[] = [];
  private readonly history: Climb["history"][number][] = [];
  private state: State;
  /** The moves not yet tried since the last success. */
  private untried: FullMove[];
  private seconds = 0;
  private best: number | undefined;

  constructor(instance: Instance, options: ClimbOptions = {}) {
    const began = performance.now();
    this.seed = options.seed ?? DEFAULT_SEED;
    this.limit = wholeNumber("iterations", options.iterations ?? 1000, 0);
    this.choices = resolveChoices(options);
    const { start, moves, penalties } = this.choices;
    this.startedBy = options.from ? "given" : start;
    this.random = new Random(this.seed);
    this.state = State.of(startPlan(instance, this.random, start, options.from), penalties);
    this.untried = this.random.shuffled(moves);
    this.record(began, "start", 0, this.state.tours);
  }

  /** True after K iterations, or once every move has failed in a row. */
  get done(): boolean {
    return this.untried.length === 0 || this.trace.length > this.limit;
  }

  /** The latest step: the start, before any other. */
  get latest(): Step {
    return this.trace[this.trace.length - 1];
  }

  /** Tries the next move. Returns nothing once the climb is over. */
  step(): Step | undefined {
    if (this.done) return undefined;
    const began = performance.now();
    const move = this.untried.shift()!;
    const { moves, accept, improvement } = this.choices;
    const acceptance = acceptanceAt(accept, this.seed, this.trace.length);
    const { looked, found } = scan(this.state, move, this.order, improvement, acceptance);
    if (!found) return this.record(began, move.name, looked, []);
    const change = move.describe(found.neighbour, this.state);
    const routes = move.apply(found.neighbour, this.state);
    this.state = this.state.after(routes);
    this.untried = this.random.shuffled(moves);
    return this.record(began, move.name, looked, routes, found, change);
  }

  /** The climb so far. */
  result(): Climb {
    return resultOf(this.state.plan(), {
      method: "climb",
      seed: this.seed,
      iterations: this.trace.length - 1,
      seconds: this.seconds,
      stopped: this.untried.length === 0 ? "local optimum" : this.done ? "iterations" : "interrupt",
      ...this.choices,
      startedBy: this.startedBy,
      start: this.history[0].state.plan(),
      trace: this.trace.slice(),
      history: this.history.slice(),
    } as const);
  }

  private readonly order = (size: number): number[] => this.random.order(size);

  private record(
    began: number,
    move: string,
    looked: number,
    routes: readonly Route[],
    taken?: Scan["found"],
    change?: string,
  ): Step {
    const { score, profit, feasible } = this.state;
    if (feasible) this.best = Math.max(this.best ?? -Infinity, profit);
    this.seconds += (performance.now() - began) / 1000;
    this.history.push({ state: this.state, neighbour: taken?.neighbour });
    this.trace.push({
      iteration: this.trace.length,
      move,
      looked,
      accepted: taken?.reason,
      change,
      score,
      profit,
      feasible,
      best: this.best,
      seconds: this.seconds,
      routes: routeData({ routes }),
    });
    return this.latest;
  }
}

/** A whole climb. It may end infeasible, and under `collect: optional` it may leave farms out: the result says so. */
export function hillClimb(instance: Instance, options: ClimbOptions = {}): Climb {
  const climber = new Climber(instance, options);
  while (!climber.done) climber.step();
  return climber.result();
}
