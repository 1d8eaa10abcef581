import { setImmediate } from "node:timers/promises";
import { InputError } from "../../helpers/errors";
import { amount } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import type { Instance } from "../../model/instance";
import { planOf, type Plan, type Route } from "../../model/plan";
import { prove } from "../prove";
import { checkTime } from "../work";
import { buildMilp, isAsBuilt } from "./build";
import { checkModel } from "./edits";
import { matrixOf, type Finding, type Matrix } from "./matrix";
import type { Milp, MilpValues } from "./milp";
import { followArcs, milpValues } from "./values";

export interface MilpSolution {
  /** "optimal" is for the rows that the model has: with only some of (17), the optimum may hold subtours. */
  readonly status: "optimal" | "infeasible" | "time" | "interrupt";
  /** The value of (1), or -Infinity when no values were found. */
  readonly objective: number;
  /** No values of this model, and so no feasible plan, do better. */
  readonly bound: number;
  readonly values: MilpValues;
  /** The routes that reach the plant. */
  readonly plan: Plan;
  /** Loops of farms that a truck drives without ever meeting the plant. */
  readonly subtours: readonly Route[];
  readonly seconds: number;
}

export interface SolveMilpOptions {
  /** In seconds. The default is 60. */
  readonly time?: number;
  /** Aborting it ends the run, which returns its best values so far. */
  readonly signal?: AbortSignal;
}

const DEFAULT_SECONDS = 60;
/** WebAssembly has 2 GB, and HiGHS makes no progress on this model long before that is full. */
const MOST_VARIABLES = 60_000;

/** The prover gets as long as HiGHS took to contradict it, and at least this many seconds. */
const LEAST_SECONDS_TO_CHECK = 0.5;
/** A bound is contradicted by a plan that passes it by this share of its revenue and cost. */
const PRECISION = 1e-7;
/** What HiGHS's tolerances may add to its objective, in its own money. */
const DROP = 1e-4;

/** Runs HiGHS, on whichever thread. */
type Runner = (matrix: Matrix, time: number, signal?: AbortSignal) => Promise<Finding>;

export async function solveOnce(milp: Milp, options: SolveMilpOptions, run: Runner): Promise<MilpSolution> {
  const { time = DEFAULT_SECONDS, signal } = options;
  checkTime(time);
  const { instance, variables, constraints } = milp;
  if (variables.length > MOST_VARIABLES) {
    throw new InputError(
      `The MILP of ${instance.name} has ${amount(variables.length)} variables and ${amount(constraints.length)} ` +
        `constraints, and HiGHS is given ${amount(MOST_VARIABLES)} variables at most. Solve it with the method "exact".`,
    );
  }
  checkModel(milp);
  const asBuilt = isAsBuilt(milp);
  const began = performance.now();
  const matrix = matrixOf(milp, asBuilt);
  const { status, objective, bound, columns = [] } = await run(matrix, time, signal);
  if (status === "failure") throw tooCoarse(instance, "it gave up.");
  if (status === "unbounded") {
    throw new InputError("The model has no best solution: a variable may earn without end. Add a row that limits it.");
  }
  const values = Object.fromEntries(
    columns.map((value, at) => [variables[at].name, variables[at].binary ? Number(value > 0.5) : value]),
  );
  const { routes, subtours } = followArcs(milp, values);
  const plan = planOf(instance, routes);
  const seconds = (performance.now() - began) / 1000;
  let solution: MilpSolution = { status, objective, bound, values, plan, subtours, seconds };
  // An edited model is another problem than its instance, so neither `evaluate` nor the prover can judge it.
  if (subtours.length > 0 || !asBuilt) return solution;
  if (objective > -Infinity) {
    const { feasible, profit, revenue, cost, violations } = evaluate(plan);
    if (!feasible) throw tooCoarse(instance, `its plan is not feasible. ${violations[0].message}`);
    if (status === "optimal" && objective > profit + PRECISION * (revenue + cost) + DROP * matrix.moneyUnit) {
      throw tooCoarse(instance, "its plan earns less than it says.");
    }
    solution = { ...solution, objective: profit, bound: Math.max(bound, profit), values: milpValues(milp, plan) };
  }
  if (status === "optimal" || status === "infeasible") await crossCheck(milp, solution, signal);
  return solution;
}

export async function solveByRounds(
  instance: Instance,
  options: SolveMilpOptions,
  run: Runner,
): Promise<MilpSolution[]> {
  const { time = DEFAULT_SECONDS, signal } = options;
  const deadline = performance.now() + 1000 * checkTime(time);
  const rounds: MilpSolution[] = [];
  for (;;) {
    const subtours = rounds.flatMap((round) => round.subtours.map(({ farms }) => farms.map((farm) => farm.id)));
    const left = Math.max(0, deadline - performance.now()) / 1000;
    const round = await solveOnce(buildMilp(instance, { subtours }), { time: left, signal }, run);
    rounds.push(round);
    if (round.status !== "optimal" || round.subtours.length === 0) return rounds;
    // An interrupt can only arrive while the event loop turns.
    await setImmediate();
  }
}

/** No units suit numbers that lie very far apart, so the prover looks for a plan that HiGHS says cannot exist. */
async function crossCheck(milp: Milp, { plan, objective, seconds }: MilpSolution, signal?: AbortSignal): Promise<void> {
  const time = Math.max(seconds, LEAST_SECONDS_TO_CHECK);
  const rival = await prove(milp.instance, { incumbent: plan, time, signal });
  if (!rival.feasible || rival.profit <= objective + PRECISION * (rival.revenue + rival.cost)) return;
  throw tooCoarse(milp.instance, `it missed a plan that earns ${Number(rival.profit.toPrecision(10))}.`);
}

function tooCoarse({ name }: Instance, symptom: string): InputError {
  return new InputError(
    `HiGHS's tolerances are too coarse for the numbers of ${name}, and ${symptom} ` +
      `Solve it with the method "exact", which does not rely on them.`,
  );
}
