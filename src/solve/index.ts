export type { SolveOptions } from "./options";
export { solve } from "./solve";
