import type { Milp, MilpSide, MilpValues } from "../../exact/milp/milp";
import { checkMilp, valuesIn } from "../../exact/milp/values";
import { wholeNumber } from "../../helpers/errors";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import type { DataFrame } from "../frame";
import { tabulate } from "../tabulate";

export interface ConstraintTableOptions {
  /** Only the rows with this number in the report, or with one of these. Limits on time have 0. */
  constraint?: number | readonly number[];
  /** Only the rows that do not hold. */
  broken?: boolean;
}

/** More terms than this would not fit a table's cell. */
const MOST_TERMS = 3;

/** Each constraint's two sides and slack, for a plan or for any values of the variables. */
export function constraintTable(
  milp: Milp,
  subject: Plan | Result | MilpValues,
  { constraint, broken = false }: ConstraintTableOptions = {},
): DataFrame {
  const numbers =
    constraint === undefined
      ? undefined
      : [constraint].flat().map((each) => (each === 0 ? 0 : wholeNumber("constraint", each, 4, 20)));
  const rows = checkMilp(milp, subject).constraints.filter(
    ({ number, holds }) => (numbers?.includes(number) ?? true) && !(broken && holds),
  );
  return tabulate(rows, {
    constraint: (row) => row.number,
    for: (row) => row.about,
    left: (row) => row.left,
    sense: (row) => row.sense,
    right: (row) => row.right,
    slack: (row) => row.slack,
    holds: (row) => row.holds,
  });
}

/** The variables that are not zero, with what each adds to the objective (1). */
export function variableTable(milp: Milp, subject: Plan | Result | MilpValues): DataFrame {
  const values = valuesIn(milp, subject);
  return tabulate(
    milp.variables.filter(({ name }) => values[name]),
    {
      variable: ({ name }) => name,
      meaning: ({ meaning }) => meaning,
      value: ({ name }) => values[name],
      profit: ({ name, profit }) => profit * values[name] || 0,
    },
  );
}

/** How many rows each constraint has, with the first as an example. */
export function milpTable({ constraints }: Milp): DataFrame {
  const firsts = constraints.filter(({ number }, at) => number !== constraints[at - 1]?.number);
  return tabulate(firsts, {
    constraint: ({ number }) => number,
    rows: ({ number }) => constraints.filter((other) => other.number === number).length,
    "first row": ({ left, sense, right }) => `${spell(left)} ${sense} ${spell(right)}`,
  });
}

function spell({ constant, terms }: MilpSide): string {
  const words = terms.map(([coefficient, name]) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? name : `${size} ${name}`}`;
  });
  if (words.length > MOST_TERMS) words.splice(MOST_TERMS - 1, Infinity, "+ ...");
  if (constant !== 0 || words.length === 0) words.unshift(String(constant));
  return words.join(" ").replace(/^\+ /, "");
}
