import type { Instance } from "../../model/instance";

export interface MilpVariable {
  /** Its letter and indices, as in `x_2_5_k1`, `y_2_k1_A`, `z_k1_A`, `w_k1_A`, `v_A_B` and `u_2`. */
  readonly name: string;
  /** A variable of one's own may have any other. */
  readonly symbol: "x" | "y" | "z" | "w" | "v" | "u" | (string & {});
  /** What it stands for, in words. */
  readonly meaning: string;
  readonly binary: boolean;
  /** Its coefficient in the objective (1). */
  readonly profit: number;
}

/** A constant plus coefficients times variables, which are given by name. */
export interface MilpSide {
  readonly constant: number;
  readonly terms: readonly (readonly [coefficient: number, variable: string])[];
}

/** One row, with each term on the side where the report prints it. */
export interface MilpConstraint {
  /** Its number in the report, or 0 for a limit on time or a row of one's own. */
  readonly number: number;
  /** The number and the indices, as in `c4_k1`. */
  readonly name: string;
  /** The indices in words, as in "truck 1". */
  readonly about: string;
  readonly left: MilpSide;
  readonly sense: "<=" | "=" | ">=";
  readonly right: MilpSide;
}

/** The report's model of one instance. */
export interface Milp {
  readonly instance: Instance;
  readonly variables: readonly MilpVariable[];
  /** Any limits on time, then (4) to (17). Constraints (18) to (20) are the variables' domains. */
  readonly constraints: readonly MilpConstraint[];
}

/** A value for each variable, by name. Those left out are 0. */
export type MilpValues = Readonly<Record<string, number>>;

/** A constraint as solvers take it: each variable once, on the left, and a constant on the right. */
export function standardForm({ left, right }: MilpConstraint): { terms: Map<string, number>; constant: number } {
  const terms = new Map<string, number>();
  for (const [coefficient, name] of left.terms) terms.set(name, (terms.get(name) ?? 0) + coefficient);
  for (const [coefficient, name] of right.terms) terms.set(name, (terms.get(name) ?? 0) - coefficient);
  for (const [name, coefficient] of terms) if (coefficient === 0) terms.delete(name);
  return { terms, constant: right.constant - left.constant };
}
