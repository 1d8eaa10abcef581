import { gapOf, runsOn, type Experiment } from "./experiment";

const OWN_COLUMNS = [
  "instance",
  "method",
  "seed",
  "feasible",
  "profit",
  "iterations",
  "seconds",
  "rules",
  "revenue",
  "cost",
  "uncollected",
  "stopped",
  "error",
] as const;

export const RUN_COLUMNS = [...OWN_COLUMNS, "reference", "reference_kind", "gap_percent"];

/** A row a run, as runs.csv has them. */
export function runRows({ instances, runs }: Experiment): (string | number | boolean)[][] {
  return instances.flatMap((instance) => {
    const { profit = NaN, kind = "" } = instance.reference ?? {};
    return runsOn(runs, instance).map((run) => [
      ...OWN_COLUMNS.map((column) => run[column] ?? ""),
      profit,
      kind,
      gapOf(run, instance),
    ]);
  });
}
