import { gapOf, runsOn, type Experiment } from "./experiment";
import type { MethodParameters } from "./manifest";

type Cell = string | number | boolean | undefined;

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

/** Of the methods that the experiment has, by their names. */
export function parametersIn({ manifest, methods }: Experiment): Map<string, MethodParameters> {
  const kept = new Set(methods);
  return new Map(manifest.parameters?.filter(({ method }) => kept.has(method)).map((each) => [each.method, each]));
}

/** The names of the fields of any of these. */
export function namesIn(records: Iterable<{ readonly values?: object }>): string[] {
  return [...new Set([...records].flatMap(({ values = {} }) => Object.keys(values)))];
}

/** A user's name as the heading of a column. If the table has that one, it says which kind it is: "recorded cost". */
export function headingFor(name: string, kind: "parameter" | "recorded", taken: readonly string[]): string {
  return taken.includes(name) ? headingFor(`${kind} ${name}`, kind, taken) : name;
}

/** The headings of runs.csv, and then a row a run. */
export function runRows(experiment: Experiment): [string[], ...Cell[][]] {
  const { instances, runs } = experiment;
  const settings = parametersIn(experiment);
  const [parameters, recorded] = [namesIn(settings.values()), namesIn(runs)];
  const claimed = runs.some((run) => run.falseClaims);
  const headings = [...OWN_COLUMNS, "reference", "reference_kind", "gap_percent", ...(claimed ? ["false_claims"] : [])];
  for (const name of parameters) headings.push(headingFor(name, "parameter", headings));
  for (const name of recorded) headings.push(headingFor(name, "recorded", headings));
  const rows = instances.flatMap((instance) => {
    const { profit = NaN, kind = "" } = instance.reference ?? {};
    return runsOn(runs, instance).map((run) => [
      ...OWN_COLUMNS.map((column) => run[column] ?? ""),
      profit,
      kind,
      gapOf(run, instance),
      ...(claimed ? [run.falseClaims?.join(" ") ?? ""] : []),
      ...parameters.map((name) => settings.get(run.method)?.values[name]),
      ...recorded.map((name) => run.values?.[name]),
    ]);
  });
  return [headings, ...rows];
}
