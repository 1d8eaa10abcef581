export { sweep, type Sweep, type SweepPoint } from "./sweep";
export type { WhatIf } from "./what-if";
export { referenceOf, type Reference } from "../catalogue/optima";
export type { ComparisonOptions } from "./analysis";
export type { MethodSetting } from "./design";
export { bestPlan, selectRuns, withOptima, type Experiment, type RunSelection } from "./experiment";
export { runExperiment, type ExperimentOptions, type ExperimentProgress } from "./run";
export { loadExperiment, mergeExperiments } from "./store";
export type { ExperimentRun } from "./trial";
