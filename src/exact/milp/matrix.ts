import type { Highs, HighsCallbackMap, ModelData } from "highs";
import { totalLitres } from "../litres";
import { isHighsError, withHighs } from "../lp/highs";
import { moneyUnitFor, scaledMoney, unitFor } from "../lp/scaling";
import { pack } from "../lp/sparse";
import { standardForm, type Milp } from "./milp";

/** A model in numbers alone, which can be posted to a thread. */
export interface Matrix {
  readonly data: Omit<ModelData, "sense">;
  /** What 1 stands for: in the objective, and in each column. */
  readonly moneyUnit: number;
  readonly units: readonly number[];
  readonly mayBeUnbounded: boolean;
}

/** What HiGHS has found, in the model's own units. */
export interface Finding {
  readonly status: "optimal" | "infeasible" | "time" | "interrupt" | "unbounded" | "failure";
  readonly objective: number;
  readonly bound: number;
  readonly columns?: readonly number[];
}

export const NOTHING_YET: Finding = { status: "interrupt", objective: -Infinity, bound: Infinity };

/** The constraints whose rows count litres. */
const IN_LITRES = [4, 11, 12, 13, 14, 15];
/** HiGHS drops smaller coefficients. */
const SMALLEST = 1e-9;

/** Only in a model that is `asBuilt` are the rows known well enough to cap their coefficients. */
export function matrixOf({ instance, variables, constraints }: Milp, asBuilt = true): Matrix {
  const litre = unitFor(
    instance.farms.map((farm) => farm.litres),
    1,
    1e4,
  );
  const units = variables.map(({ symbol }) => (symbol === "w" || symbol === "v" ? litre : 1));
  const profits = variables.map(({ profit }, at) => profit * units[at]);
  // A price counts by what a usual farm earns at it.
  const usualFarm = totalLitres(instance) / instance.farms.length;
  const moneyUnit = moneyUnitFor(variables.map(({ symbol, profit }) => (symbol === "v" ? profit * usualFarm : profit)));
  const place = new Map(variables.map(({ name }, at) => [name, at]));
  const allMilk = totalLitres(instance);
  const rows = constraints.map((constraint) => {
    const { terms, constant } = standardForm(constraint);
    const { number } = constraint;
    const unit = number === 0 ? unitFor([constant], 1, 1e4) : IN_LITRES.includes(number) ? litre : 1;
    // In (11), a tank that dwarfs the milk would let a z that is 0 within the tolerance carry a load.
    const least = asBuilt && number === 11 ? -allMilk || -1 : -Infinity;
    // A road that takes twice the limit is barred as well as by any longer time.
    const most = asBuilt && number === 0 ? 2 * constant || 1 : Infinity;
    const row = { constant: constant / unit, indices: [] as number[], values: [] as number[] };
    for (const [name, coefficient] of terms) {
      const at = place.get(name)!;
      const value = (Math.min(most, Math.max(least, coefficient)) * units[at]) / unit;
      if (Math.abs(value) <= SMALLEST) continue;
      row.indices.push(at);
      row.values.push(value);
    }
    return row;
  });
  const data = {
    numCols: variables.length,
    numRows: rows.length,
    colCost: profits.map((profit) => scaledMoney(profit, moneyUnit)),
    colLower: variables.map(() => 0),
    colUpper: variables.map(({ binary }) => (binary ? 1 : Infinity)),
    integrality: variables.map(({ binary }): 0 | 1 => (binary ? 1 : 0)),
    rowLower: rows.map(({ constant }, at) => (constraints[at].sense === "<=" ? -Infinity : constant)),
    rowUpper: rows.map(({ constant }, at) => (constraints[at].sense === ">=" ? Infinity : constant)),
    matrix: pack("csr", rows, variables.length),
  };
  const mayBeUnbounded =
    !asBuilt && variables.some(({ symbol, binary, profit }) => !binary && profit > 0 && symbol !== "v");
  return { data, moneyUnit, units, mayBeUnbounded };
}

/** Holds this thread for up to `time` seconds. `onGain` hears of each better solution or bound on the way. */
export function solveMatrix(matrix: Matrix, time: number, onGain?: (soFar: Finding) => void): Promise<Finding> {
  return withHighs((highs) =>
    highs.withModel((model): Finding => {
      const { modelStatus, objectiveSense, solutionStatus } = highs.constants;
      // By default HiGHS stops 0.01% short of the optimum, and a millionth of a large truck is more than a drop.
      model.options.set({
        output_flag: false,
        mip_rel_gap: 1e-9,
        mip_feasibility_tolerance: 1e-8,
        time_limit: Math.min(time, 1e9),
      });
      let ended: number;
      try {
        model.passModel({ ...matrix.data, sense: objectiveSense.maximize });
        ended = model.run(onGain && listeners(highs, matrix, onGain)).modelStatus;
      } catch (error) {
        if (!isHighsError(error)) throw error;
        return { ...NOTHING_YET, status: "failure" };
      }
      // The milk is finite, so only a variable of one's own can earn without end.
      const doubtful = ended === modelStatus.unboundedOrInfeasible;
      if (ended === modelStatus.unbounded || (doubtful && matrix.mayBeUnbounded))
        return { ...NOTHING_YET, status: "unbounded" };
      if (ended === modelStatus.infeasible || doubtful) {
        return { status: "infeasible", objective: -Infinity, bound: -Infinity };
      }
      if (ended !== modelStatus.optimal && ended !== modelStatus.timeLimit)
        return { ...NOTHING_YET, status: "failure" };
      const solved = model.info.get("primal_solution_status") === solutionStatus.feasible;
      return {
        status: ended === modelStatus.optimal ? "optimal" : "time",
        bound: boundIn(matrix, model.info.get("mip_dual_bound")),
        ...(solved
          ? solutionIn(matrix, model.getObjectiveValue(), model.getSolution().colValue)
          : { objective: -Infinity }),
      };
    }),
  );
}

function listeners({ constants }: Highs, matrix: Matrix, onGain: (soFar: Finding) => void): HighsCallbackMap {
  let soFar = NOTHING_YET;
  return {
    [constants.callbackType.mipImprovingSolution]({ data }) {
      onGain((soFar = { ...soFar, ...solutionIn(matrix, data.objective_function_value!, data.mip_solution!) }));
    },
    [constants.callbackType.mipInterrupt]({ data }) {
      const bound = boundIn(matrix, data.mip_dual_bound);
      if (bound < soFar.bound) onGain((soFar = { ...soFar, bound }));
    },
  };
}

function boundIn({ moneyUnit }: Matrix, reported: unknown): number {
  return Number.isFinite(reported) ? Number(reported) * moneyUnit : Infinity;
}

function solutionIn(
  { moneyUnit, units }: Matrix,
  objective: number,
  values: Float64Array,
): Pick<Finding, "objective" | "columns"> {
  return { objective: objective * moneyUnit, columns: units.map((unit, at) => unit * values[at]) };
}
