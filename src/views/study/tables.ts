import { list } from "../../helpers/words";
import { describeRules } from "../../model/input/rules";
import { compareMethods, overallGap, rankMethods, samplesOf, type ComparisonOptions } from "../../study/analysis";
import { commonRules, rulesLabel, type Experiment } from "../../study/experiment";
import { runRows } from "../../study/rows";
import { mean, meanInterval, quantile } from "../../study/statistics";
import { frame, type DataFrame } from "../frame";
import { tabulate, type Columns } from "../tabulate";
import { counts, EFFORT, NAMES, profits, summaryColumns, unfinished, withOwnColumns } from "./summary";

/** A row a run, with the columns of runs.csv. */
export function runTable(experiment: Experiment): DataFrame {
  const [columns, ...rows] = runRows(experiment);
  return frame(columns, rows);
}

/** Each method on each instance. Profits, gaps and dropped farms are of the feasible runs alone. */
export function summaryTable(experiment: Experiment): DataFrame {
  return tabulate(samplesOf(experiment), summaryColumns(experiment));
}

/** The mean feasible profit of each method on each instance, with its 95% confidence interval. */
export function intervalTable(experiment: Experiment): DataFrame {
  const rows = samplesOf(experiment).map((sample) => {
    const { reference } = sample.instance;
    const most = reference?.kind === "optimum" ? Math.max(reference.profit, mean(profits(sample))) : Infinity;
    return { ...sample, interval: meanInterval(profits(sample)).map((end) => Math.min(end, most)) };
  });
  return tabulate(rows, {
    ...NAMES,
    ...counts(experiment),
    mean: (sample) => mean(profits(sample)),
    "95% from": ({ interval }) => interval[0],
    "95% to": ({ interval }) => interval[1],
    ...unfinished(experiment),
  });
}

/** Each method over all instances: its mean gap, with a 95% confidence interval, and how often it has none. */
export function methodTable(experiment: Experiment): DataFrame {
  const samples = samplesOf(experiment);
  const rules = commonRules(experiment);
  const rows = experiment.methods.map((method) => {
    const own = samples.filter((sample) => sample.method === method);
    const [runs, gaps] = [own.flatMap((sample) => sample.runs), own.flatMap((sample) => sample.gaps)];
    return { method, runs, gaps, feasible: runs.filter((run) => run.feasible), ...overallGap(own) };
  });
  const columns: Columns<(typeof rows)[number]> = {
    method: ({ method }) => method,
    rules: () => rules,
    ...counts(experiment),
    "no gap (%)": ({ runs, gaps }) => (100 * gaps.filter((gap) => gap === 0).length) / runs.length,
    "gap (%)": ({ gap }) => gap,
    "95% from": ({ interval }) => interval[0],
    "95% to": ({ interval }) => interval[1],
    ...EFFORT,
  };
  return tabulate(rows, withOwnColumns(experiment, columns));
}

/**
 * Wilcoxon's signed-rank test for each two methods, with Holm's correction. The lead, in points of gap, and the
 * effect, from -1 to 1, are positive when the first is better. Failing less often beats any lead.
 */
export function wilcoxonTable(experiment: Experiment, options: ComparisonOptions = {}): DataFrame {
  const { pairs, rules, by, outcomes } = compareMethods(experiment, options);
  return tabulate(pairs, {
    first: ({ first }) => first,
    second: ({ second }) => second,
    rules: () => rules,
    [`${by}s`]: () => outcomes.length,
    infeasible: ({ infeasible }) => infeasible,
    "median lead": ({ leads }) => quantile(leads, 0.5),
    effect: ({ effect }) => effect,
    W: ({ statistic }) => statistic,
    p: ({ p }) => p,
    "p (Holm)": ({ adjustedP }) => adjustedP,
    favours({ first, second, effect, leads, infeasible }) {
      const isByFailures = infeasible > 0 && !(effect * quantile(leads, 0.5) >= 0);
      return effect ? `${effect > 0 ? first : second}${isByFailures ? " (fails less)" : ""}` : "";
    },
    ...unfinished(experiment),
  });
}

/** The methods by mean rank, 1 being the best, with Friedman's test of whether they differ at all. */
export function friedmanTable(experiment: Experiment, options: ComparisonOptions = {}): DataFrame {
  const { meanRanks, statistic, p, rules, by, outcomes } = rankMethods(experiment, options);
  const rows = experiment.methods.map((method, index) => ({ method, rank: meanRanks[index] }));
  return tabulate(
    rows.sort((a, b) => a.rank - b.rank),
    {
      method: ({ method }) => method,
      "mean rank": ({ rank }) => rank,
      rules: () => rules,
      [`${by}s`]: () => outcomes.length,
      "chi-square": () => statistic,
      p: () => p,
      ...unfinished(experiment),
    },
  );
}

/** The instances, and the profits that their gaps are measured from. */
export function referenceTable({ instances }: Experiment): DataFrame {
  return tabulate(instances, {
    instance: ({ name }) => name,
    rules: ({ rules }) => rulesLabel(rules),
    farms: ({ farms }) => farms,
    reference: ({ reference }) => reference?.profit ?? NaN,
    kind: ({ reference }) => reference?.kind ?? "no plan found",
    checksum: ({ checksum }) => checksum.slice(0, 12),
  });
}

/** What a reader needs in order to repeat the experiment. */
export function setupTable({ manifest, instances, methods, machines, runs, missing }: Experiment): DataFrame {
  const { seeds } = manifest;
  const consecutive = seeds.length > 2 && seeds.every((seed, index) => seed === seeds[0] + index);
  const spell = ({ name, ...options }: Experiment["manifest"]["methods"][number]): string[] => [
    name,
    Object.entries(options)
      .map(([option, value]) => `${option} ${value}${option === "time" ? " s" : ""}`)
      .join(", "),
  ];
  return frame(
    ["item", "value"],
    [
      ...[...new Set(instances.map(({ rules }) => describeRules(rules)))].map((rules) => ["rules", rules]),
      ...manifest.methods.filter(({ name }) => methods.includes(name)).map(spell),
      ["seeds", consecutive ? `${seeds[0]} to ${seeds.at(-1)}` : list(seeds)],
      ["runs", missing > 0 ? `${runs.length} done, ${missing} to do` : `${runs.length} done`],
      ...machines.flatMap(({ processor, cores, gigabytes, system, node }) => [
        ["machine", `${processor}, ${cores} cores, ${gigabytes} GB`],
        ["software", `milkrun ${manifest.milkrun}, Node ${node}, ${system}`],
      ]),
    ],
  );
}
