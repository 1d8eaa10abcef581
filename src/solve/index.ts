export { cutSubtours, prove, solveMilp, upperBound } from "./interruptible-exact";
export type { SolveOptions } from "./options";
export { solve } from "./solve";
