import { freeMovesFor } from "../climb/free-moves";
import { REPORT_CHOICES, resolveChoices, type Choices, type ClimbChoices } from "../climb/options";
import { resolveMoves, type MoveChoice } from "../climb/options/moves";
import { beyondMoves, refuseRegion } from "../climb/options/scope";
import { resolveStart, startPlan, type Start } from "../climb/options/starts";
import { State } from "../climb/state";
import { InputError, oneOf, quote } from "../helpers/errors";
import { DEFAULT_SEED, Random } from "../helpers/random";
import { distanceOf } from "../model/distances";
import type { RouteLike } from "../model/input/plans";
import type { Instance, Site } from "../model/instance";
import type { Plan, PlanOrResult } from "../model/plan";
import type { Candidate } from "./candidate";
import { descent, type Descender } from "./descent";
import { allNeighbours, allowedNeighbours, randomNeighbour } from "./neighbours";
import { ScoredPlan, stateOf } from "./plans";
import { rebuild } from "./rebuild";

const MOVING_TOOLS: (keyof Tools)[] = [
  "start",
  "neighbours",
  "scan",
  "randomNeighbour",
  "descend",
  "descent",
  "rebuild",
];

/** For one call, in place of the run's. */
type Moving = Pick<ClimbChoices, "moves" | "penalties">;
interface Descending extends Omit<ClimbChoices, "start"> {
  /** If the descent ends infeasible, go on with ever higher penalties, and then with trucks traded. */
  repair?: boolean;
}

/** What a method is given. Each tool follows the run's seed and options, and takes a plan, a result or a neighbour. */
export interface Tools {
  /** Seeded random numbers: `next()`, `below(n)`, `between(a, b)`, `pick(list)`, `shuffled(list)`, `order(n)`. */
  readonly random: Random;
  /** The run's seed, from which `random` draws. */
  readonly seed: number;
  /** A new first plan at each call. If the run was given `from`, the first call gives that. */
  start(kind?: Start): Plan;
  /** Profit, less the penalties for litres over capacity and under quota. Overtime counts as litres over. */
  score(plan: PlanOrResult): number;
  feasible(plan: PlanOrResult): boolean;
  distance(from: Site, to: Site): number;
  /** Every allowed neighbour, and with `barred: true` the others too. */
  neighbours(plan: PlanOrResult, options?: Moving & { barred?: boolean }): Candidate[];
  /** One move's allowed neighbours in random order, each evaluated only when it is reached. */
  scan(plan: PlanOrResult, move: MoveChoice[number]): Iterable<Candidate>;
  /** An allowed neighbour by a random move. If it finds none, one that changes nothing. */
  randomNeighbour(plan: PlanOrResult, options?: Moving): Candidate;
  /** The local optimum that a climb from the plan ends at. */
  descend(plan: PlanOrResult, options?: Descending): Plan;
  /** `descend` with an iteration for each try, so that a budget can end it: `plan = yield* descent(plan)`. */
  descent(plan: PlanOrResult, options?: Descending): Generator<Plan, Plan>;
  /** A whole plan from any routes: a farm keeps its first visit, and each missing one goes where it scores best. */
  rebuild(routes: readonly RouteLike[]): Plan;
  /** Says why this iteration takes its plan, for `whyThisMove` and the player. A function is called only if needed. */
  because(why: string | (() => string)): void;
  /** Keeps numbers of your own, as in `record({ entropy })`: in the trace, and the last ones in `result.values`. */
  record(values: Readonly<Record<string, number>>): void;
  /** Infinity if the run has no `time`. A timed run that asks depends on the clock, and so has no `replay`. */
  secondsLeft(): number;
  /** The share of the budget that is spent, from 0 to below 1. */
  progress(): number;
  /** Aborts when the run is interrupted or its time is up. Give it to a `solve` that the method awaits. */
  readonly signal: AbortSignal;
}

/** A generator function. Each `yield` is one iteration, with a plan or without, and milkrun keeps the best plan. */
export type OwnMethod = (
  instance: Instance,
  tools: Tools,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method has parameters of its own
  parameters: any,
) => Iterable<PlanOrResult | void> | AsyncIterable<PlanOrResult | void>;

export interface ToolkitOptions extends ClimbChoices {
  seed?: number;
  from?: PlanOrResult;
}

/** The tools outside any run: for trying them in a cell, or for a method that solves a smaller instance. */
export function toolkit(instance: Instance, options: ToolkitOptions = {}): Tools {
  refuseRegion(instance, "The toolkit");
  return toolsFor(instance, options);
}

/** A method that makes its own plans needs no moves, so here a tool refuses an instance only when it is called. */
export function toolsFor(instance: Instance, options: ToolkitOptions, onTry?: Descender["onTry"]): Tools {
  const seed = options.seed ?? DEFAULT_SEED;
  const random = new Random(seed);
  // A method's defaults differ from a climb's: its moves are free, and its descents take only gains.
  const choices = resolveChoices(options, { ...REPORT_CHOICES, moves: freeMovesFor(instance), accept: "score" });
  function chosen(own: ClimbChoices | undefined, ...others: string[]): Choices {
    // `plans.map(descend)` passes indices, which are no options.
    if (!own || typeof own !== "object") return choices;
    for (const key of Object.keys(own)) oneOf("An option of this tool", key, ["moves", "penalties", ...others]);
    return resolveChoices(own, choices);
  }
  const state = (plan: PlanOrResult, { penalties } = choices): State => stateOf(plan, instance, penalties);
  const between = distanceOf(instance);
  let { from } = options;
  const tools: Tools = {
    random,
    seed,
    start(kind) {
      // `population.map(start)` passes plans and indices, which are no kinds.
      const asked = typeof kind === "string" || typeof kind === "function";
      const plan = startPlan(instance, random, asked ? resolveStart(kind) : choices.start, from);
      from = undefined;
      return new ScoredPlan(State.of(plan, choices.penalties));
    },
    score: (plan) => state(plan).score,
    feasible: (plan) => state(plan).feasible,
    distance(one, other) {
      if (one?.node !== undefined && other?.node !== undefined) return between(one.node, other.node);
      const stranger = quote(one?.node === undefined ? one : other);
      throw new InputError(`distance was given ${stranger}. Give two of instance.farms, or one and instance.plant.`);
    },
    neighbours(plan, own) {
      const settings = chosen(own, "barred");
      return allNeighbours(state(plan, settings), settings.moves, own?.barred ?? false);
    },
    scan: (plan, move) => allowedNeighbours(state(plan), resolveMoves([move])[0], random),
    randomNeighbour(plan, own) {
      const settings = chosen(own);
      return randomNeighbour(state(plan, settings), settings.moves, random);
    },
    descend(plan, own) {
      const steps = tools.descent(plan, own);
      for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
    },
    descent(plan, own) {
      const settings = chosen(own, "accept", "improvement", "repair");
      return descent(state(plan, settings), { choices: settings, random, onTry }, own?.repair);
    },
    rebuild: (routes) => new ScoredPlan(rebuild(instance, routes, choices.penalties, random)),
    because: () => {},
    record: () => {},
    secondsLeft: () => Infinity,
    progress: () => 0,
    signal: new AbortController().signal,
  };
  for (const name of beyondMoves(instance).length > 0 ? MOVING_TOOLS : []) {
    const remedy = "Yield whole plans, made with createPlan or await solve(instance)";
    Object.assign(tools, { [name]: () => refuseRegion(instance, `The tool ${name}`, remedy) });
  }
  return tools;
}
