import { benchmarkNamed } from "../../catalogue/files";
import { knownAbout, knownProfit, PROFIT_PRECISION } from "../../catalogue/optima";
import { KNOWN } from "../../catalogue/profits";
import { InputError } from "../../helpers/errors";
import { PRESETS } from "../../model/input/rules";
import { samplesOf } from "../../study/analysis";
import { commonRules, type Experiment } from "../../study/experiment";
import { largest, percent, quantile } from "../../study/statistics";
import { frame, type DataFrame } from "../frame";
import { tabulate } from "../tabulate";
import { NAMES, profits, unfinished } from "./summary";

/** What the catalogue knows: a row for each benchmark and set of rules. It needs none of the files. */
export function benchmarkTable(): DataFrame {
  const rows = Object.entries(KNOWN).flatMap(([name, { checksum, grading }]) =>
    Object.entries(PRESETS).flatMap(([preset, rules]) => {
      const reference = knownProfit(checksum, { ...rules, grading });
      const under = grading ? `${preset}, grading ${grading}` : preset;
      return reference ? [[name, under, reference.profit, reference.kind, benchmarkNamed(name)!.source.credit]] : [];
    }),
  );
  return frame(["instance", "rules", "profit", "kind", "source"], rows);
}

/** The best runs that the report prints in its section 8, beside an experiment's runs and the proven optima. */
export function reportTable(experiment: Experiment): DataFrame {
  const rows = samplesOf(experiment).map((sample) => {
    const known = knownAbout(sample.instance.checksum);
    return { ...sample, printed: known?.printed ?? NaN, modelOptimum: known?.optimum?.model ?? NaN };
  });
  const rules = commonRules(experiment);
  if (rules !== "report") {
    throw new InputError(`The report's figures are under its own rules, not ${rules}. Run with { rules: "report" }.`);
  }
  return tabulate(rows, {
    instance: NAMES.instance,
    ...(experiment.methods.length > 1 && { method: NAMES.method }),
    "feasible (%)": ({ runs }) => percent(runs, (run) => run.feasible),
    median: (sample) => quantile(profits(sample), 0.5),
    best: (sample) => largest(profits(sample)),
    "report prints": ({ printed }) => printed,
    "as good (%)": ({ runs, printed }) =>
      Number.isNaN(printed) ? NaN : percent(runs, (run) => run.feasible && run.profit >= printed - PROFIT_PRECISION),
    "optimum, report rules": ({ instance: { reference } }) => (reference?.kind === "optimum" ? reference.profit : NaN),
    "optimum, model rules": ({ modelOptimum }) => modelOptimum,
    "break (5) (%)": ({ feasible }) => percent(feasible, (run) => run.uncollected > 0),
    ...unfinished(experiment),
  });
}
