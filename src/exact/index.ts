export { buildMilp, type MilpOptions } from "./milp/build";
export type { Milp, MilpConstraint, MilpSide, MilpValues, MilpVariable } from "./milp/milp";
export type { MilpSolution, SolveMilpOptions } from "./milp/solve";
export { milpText } from "./milp/text";
export { checkMilp, milpValues, type CheckedConstraint, type MilpCheck } from "./milp/values";
export type { Proof, ProveOptions } from "./prove";
