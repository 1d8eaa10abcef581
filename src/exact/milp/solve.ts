import type { Highs, Model } from "highs";
import { InputError } from "../../model/errors";
import { evaluate } from "../../model/evaluate";
import type { Instance } from "../../model/instance";
import { planOf, type Plan, type Route } from "../../model/plan";
import { amount } from "../../model/words";
import { withHighs } from "../highs";
import { pack } from "../sparse";
import { checkTime } from "../work";
import { buildMilp } from "./build";
import { standardForm, type Milp, type MilpValues } from "./milp";
import { followArcs, milpValues } from "./values";

export interface MilpSolution {
  /** "optimal" is for the rows that the model has: with only some of (17), the optimum may hold subtours. */
  readonly status: "optimal" | "infeasible" | "time";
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
  /** In seconds. The default is 60. HiGHS cannot be interrupted before then. */
  readonly time?: number;
}

const DEFAULT_SECONDS = 60;
/** WebAssembly has 2 GB, and HiGHS makes no progress on this model long before that is full. */
const MOST_VARIABLES = 60_000;

/** Gives the model to HiGHS as it stands. It suits a dozen farms or two; `prove` is the fast way to an optimum. */
export async function solveMilp(milp: Milp, { time = DEFAULT_SECONDS }: SolveMilpOptions = {}): Promise<MilpSolution> {
  checkTime(time);
  const { instance, variables, constraints } = milp;
  if (variables.length > MOST_VARIABLES) {
    throw new InputError(
      `The MILP of ${instance.name} has ${amount(variables.length)} variables and ${amount(constraints.length)} ` +
        `constraints, and HiGHS is given ${amount(MOST_VARIABLES)} variables at most. Solve it with the method "exact".`,
    );
  }
  const began = performance.now();
  const found = await withHighs((highs) => highs.withModel((model) => run(highs, model, milp, time)));
  const { routes, subtours } = followArcs(milp, found.values);
  const plan = planOf(instance, routes);
  const solution = { ...found, plan, subtours, seconds: (performance.now() - began) / 1000 };
  if (found.objective === -Infinity || subtours.length > 0) return solution;
  const { feasible, profit, violations } = evaluate(plan);
  if (!feasible) {
    throw new InputError(
      `HiGHS's tolerances are too coarse for the numbers of ${instance.name}, and its plan is not feasible. ` +
        `${violations[0].message} Solve it with the method "exact", which does not rely on them.`,
    );
  }
  return { ...solution, objective: profit, bound: Math.max(found.bound, profit), values: milpValues(milp, plan) };
}

/** Solves without (17), adds the rows that the subtours break, and so on until there are none. Returns every round. */
export async function cutSubtours(
  instance: Instance,
  { time = DEFAULT_SECONDS }: SolveMilpOptions = {},
): Promise<MilpSolution[]> {
  const deadline = performance.now() + 1000 * checkTime(time);
  const rounds: MilpSolution[] = [];
  for (;;) {
    const subtours = rounds.flatMap((round) => round.subtours.map(({ farms }) => farms.map((farm) => farm.id)));
    const round = await solveMilp(buildMilp(instance, { subtours }), {
      time: Math.max(0, deadline - performance.now()) / 1000,
    });
    rounds.push(round);
    if (round.status !== "optimal" || round.subtours.length === 0) return rounds;
  }
}

function run(
  highs: Highs,
  model: Model,
  milp: Milp,
  time: number,
): Pick<MilpSolution, "status" | "objective" | "bound" | "values"> {
  const { variables, constraints } = milp;
  const { modelStatus, objectiveSense, solutionStatus } = highs.constants;
  const place = new Map(variables.map(({ name }, at) => [name, at]));
  const rows = constraints.map((constraint) => {
    const { terms, constant } = standardForm(constraint);
    return { constant, indices: Array.from(terms.keys(), (name) => place.get(name)!), values: [...terms.values()] };
  });
  // By default HiGHS stops 0.01% short of the optimum, and a millionth of a large truck is more than a drop.
  model.options.set({
    output_flag: false,
    mip_rel_gap: 1e-9,
    mip_feasibility_tolerance: 1e-8,
    time_limit: Math.min(time, 1e9),
  });
  model.passModel({
    numCols: variables.length,
    numRows: rows.length,
    sense: objectiveSense.maximize,
    colCost: variables.map(({ profit }) => profit),
    colLower: variables.map(() => 0),
    colUpper: variables.map(({ binary }) => (binary ? 1 : Infinity)),
    integrality: variables.map(({ binary }) => (binary ? 1 : 0)),
    rowLower: rows.map(({ constant }, at) => (constraints[at].sense === "<=" ? -Infinity : constant)),
    rowUpper: rows.map(({ constant }, at) => (constraints[at].sense === ">=" ? Infinity : constant)),
    matrix: pack("csr", rows, variables.length),
  });
  const ended = model.run().modelStatus;
  // The milk is finite, so the model is never unbounded.
  if (ended === modelStatus.infeasible || ended === modelStatus.unboundedOrInfeasible) {
    return { status: "infeasible", objective: -Infinity, bound: -Infinity, values: {} };
  }
  if (ended !== modelStatus.optimal && ended !== modelStatus.timeLimit)
    throw new Error(`HiGHS ended with status ${ended}.`);
  const status = ended === modelStatus.optimal ? "optimal" : "time";
  const reported = Number(model.info.get("mip_dual_bound"));
  const bound = Number.isFinite(reported) ? reported : Infinity;
  if (model.info.get("primal_solution_status") !== solutionStatus.feasible)
    return { status, objective: -Infinity, bound, values: {} };
  const { colValue } = model.getSolution();
  const values = variables.map(({ name, binary }, at) => [name, binary ? Number(colValue[at] > 0.5) : colValue[at]]);
  return { status, objective: model.getObjectiveValue(), bound, values: Object.fromEntries(values) };
}
