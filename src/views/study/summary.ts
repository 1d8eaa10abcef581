import type { Sample } from "../../study/analysis";
import { rulesLabel, type Experiment } from "../../study/experiment";
import { deviation, largest, mean, percent, withoutNoise } from "../../study/statistics";
import type { Cell } from "../frame";

type Columns<Row> = Record<string, (row: Row) => Cell>;

type Runs = Pick<Sample, "runs" | "feasible">;

export const profits = ({ feasible }: Runs): number[] => feasible.map((run) => run.profit);

export const NAMES: Columns<Sample> = {
  instance: ({ instance }) => instance.name,
  rules: ({ instance }) => rulesLabel(instance.rules),
  method: ({ method }) => method,
};

export function counts({ runs: all }: Experiment): Columns<Runs> {
  const failed = ({ runs }: Pick<Runs, "runs">): number => runs.filter((run) => run.error !== undefined).length;
  return {
    runs: ({ runs }) => runs.length,
    ...(failed({ runs: all }) > 0 && { failed }),
    "feasible (%)": ({ runs }) => percent(runs, (run) => run.feasible),
  };
}

export const EFFORT: Columns<Runs> = {
  "farms dropped": ({ feasible }) => mean(feasible.map((run) => run.uncollected)),
  seconds: ({ runs }) => mean(runs.filter((run) => run.error === undefined).map((run) => run.seconds)),
};

/** Apart from its table, because the command line prints it without danfo. */
export function summaryColumns(experiment: Experiment): Columns<Sample> {
  return {
    ...NAMES,
    ...counts(experiment),
    best: (sample) => largest(profits(sample)),
    mean: (sample) => mean(profits(sample)),
    deviation: (sample) => withoutNoise(deviation(profits(sample))),
    "gap (%)": ({ gaps }) => mean(gaps),
    "gap to": ({ instance }) => instance.reference?.kind ?? "",
    ...EFFORT,
  };
}
