import type { Sample } from "../../study/analysis";
import { partDone, rulesLabel, type Experiment } from "../../study/experiment";
import { headingFor, namesIn, parametersIn } from "../../study/rows";
import { deviation, largest, mean, percent, withoutNoise } from "../../study/statistics";
import type { ExperimentRun } from "../../study/trial";
import type { Columns } from "../tabulate";

type Runs = Pick<Sample, "runs" | "feasible">;

export const profits = ({ feasible }: Runs): number[] => feasible.map((run) => run.profit);

export const NAMES: Columns<Sample> = {
  instance: ({ instance }) => instance.name,
  rules: ({ instance }) => rulesLabel(instance.rules),
  method: ({ method }) => method,
};

/** A column, so that it stays with a table that is saved. */
export function unfinished(experiment: Experiment): Columns<unknown> {
  return experiment.missing > 0 ? { unfinished: () => partDone(experiment) } : {};
}

const OWN_ENDS = ["finished", "local optimum", "proof"];

export function counts({ runs: all }: Experiment): Columns<Runs> {
  const failed = ({ runs }: Pick<Runs, "runs">): number => runs.filter((run) => run.error !== undefined).length;
  // A complete search that its budget cut short has proved nothing. A command always ends by itself, or fails.
  const anyComplete = all.some(({ stopped, iterations }) => stopped === "finished" && !Number.isNaN(iterations));
  return {
    runs: ({ runs }) => runs.length,
    ...(failed({ runs: all }) > 0 && { failed }),
    "feasible (%)": ({ runs }) => percent(runs, (run) => run.feasible),
    ...(anyComplete && { "finished (%)": ({ runs }) => percent(runs, (run) => OWN_ENDS.includes(run.stopped)) }),
  };
}

export function meanRecorded(runs: readonly ExperimentRun[], name: string): number {
  return mean(runs.map(({ values }) => values?.[name] ?? NaN).filter(Number.isFinite));
}

/** Adds a column for each parameter of a grid, and for the mean of each number that the runs recorded. */
export function withOwnColumns<Row extends Pick<Sample, "method" | "runs">>(
  experiment: Experiment,
  columns: Columns<Row>,
): Columns<Row> {
  const settings = parametersIn(experiment);
  const all = { ...columns };
  for (const name of namesIn([...settings.values()].filter(({ grid }) => grid))) {
    all[headingFor(name, "parameter", Object.keys(all))] = ({ method }) => settings.get(method)?.values[name];
  }
  for (const name of namesIn(experiment.runs)) {
    all[headingFor(name, "recorded", Object.keys(all))] = ({ runs }) => meanRecorded(runs, name);
  }
  return { ...all, ...unfinished(experiment) };
}

export const EFFORT: Columns<Runs> = {
  "farms dropped": ({ feasible }) => mean(feasible.map((run) => run.uncollected)),
  seconds: ({ runs }) => mean(runs.filter((run) => run.error === undefined).map((run) => run.seconds)),
};

/** Apart from its table, because the command line prints it without danfo. */
export function summaryColumns(experiment: Experiment): Columns<Sample> {
  return withOwnColumns<Sample>(experiment, {
    ...NAMES,
    ...counts(experiment),
    best: (sample) => largest(profits(sample)),
    mean: (sample) => mean(profits(sample)),
    deviation: (sample) => withoutNoise(deviation(profits(sample))),
    "gap (%)": ({ gaps }) => mean(gaps),
    "gap to": ({ instance }) => instance.reference?.kind ?? "",
    ...EFFORT,
  });
}
