export { buildMilp, type MilpOptions } from "./milp/build";
export type { Milp, MilpConstraint, MilpSide, MilpValues, MilpVariable } from "./milp/milp";
export { cutSubtours, solveMilp, type MilpSolution, type SolveMilpOptions } from "./milp/solve";
export { milpText } from "./milp/text";
export { checkMilp, milpValues, type CheckedConstraint, type MilpCheck } from "./milp/values";
export { prove, upperBound, type Proof, type ProveOptions } from "./prove";
