import { gapOf, runsOn, type Experiment } from "./experiment";

export const RUN_COLUMNS = [
  ...["instance", "method", "seed", "feasible", "profit", "iterations", "seconds"],
  ...["rules", "revenue", "cost", "uncollected", "reference", "reference_kind", "gap_percent", "stopped", "error"],
];

/** A row a run, as runs.csv has them. */
export function runRows({ instances, runs }: Experiment): (string | number | boolean)[][] {
  return instances.flatMap((instance) =>
    runsOn(runs, instance).map((run) => [
      ...[run.instance, run.method, run.seed, run.feasible, run.profit, run.iterations, run.seconds],
      ...[run.rules, run.revenue, run.cost, run.uncollected],
      ...[instance.reference?.profit ?? NaN, instance.reference?.kind ?? "", gapOf(run, instance)],
      ...[run.stopped, run.error ?? ""],
    ]),
  );
}
