import { checksumOf, knownProfit, PROFIT_PRECISION, type Reference } from "../catalogue/optima";
import { InputError, oneOf } from "../helpers/errors";
import { amount, count } from "../helpers/words";
import { createPlan } from "../model/input/plans";
import { describeRules, presetOf, resolveRules, sameRules, type RulesChoice } from "../model/input/rules";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import type { Rules } from "../model/rules";
import type { Result } from "../model/runs/result";
import type { ExperimentManifest, Machine, RecordedInstance } from "./manifest";
import type { ExperimentRun, RunId } from "./trial";

export interface ExperimentInstance extends RecordedInstance {
  /** Absent if no feasible plan is known. */
  readonly reference?: Reference;
}

/** The runs of a campaign, by instance, then method, then seed. */
export interface Experiment {
  readonly manifest: ExperimentManifest;
  readonly instances: readonly ExperimentInstance[];
  readonly methods: readonly string[];
  readonly runs: readonly ExperimentRun[];
  /** How many runs of the manifest are still to be done. */
  readonly missing: number;
  /** Every machine that did some of the runs. */
  readonly machines: readonly Machine[];
}

/** "11 of 120 runs", unless all are done. */
export function partDone({ runs, missing }: Experiment): string | undefined {
  return missing > 0 ? `${amount(runs.length)} of ${count(runs.length + missing, "run")}` : undefined;
}

/** A preset's name, or else the rules spelt out. */
export function rulesLabel(rules: Rules): string {
  return presetOf(rules) ?? describeRules(rules);
}

export function keyOf({ instance, rules, method, seed }: RunId): string {
  return JSON.stringify([instance, rules, method, seed]);
}

/** Every run that a manifest asks for, in the order of `Experiment.runs`. */
export function plannedRuns({ instances, methods, seeds }: ExperimentManifest): RunId[] {
  return instances.flatMap(({ name, rules }) =>
    methods.flatMap((method) =>
      seeds.map((seed) => ({ instance: name, rules: rulesLabel(rules), method: method.name, seed })),
    ),
  );
}

export function runsOn(runs: readonly ExperimentRun[], { name, rules }: RecordedInstance): ExperimentRun[] {
  const label = rulesLabel(rules);
  return runs.filter((run) => run.instance === name && run.rules === label);
}

export function assemble(
  manifest: ExperimentManifest,
  finished: readonly ExperimentRun[],
  machines: readonly Machine[],
): Experiment {
  // Two processes may have done the same run. The first to be listed counts.
  const byKey = new Map(finished.toReversed().map((run) => [keyOf(run), run]));
  const planned = plannedRuns(manifest);
  const runs = planned.flatMap((id) => byKey.get(keyOf(id)) ?? []);
  const instances = manifest.instances.map((instance) => {
    const reference = knownProfit(instance.checksum, instance.rules);
    return raiseReference({ ...instance, reference }, runsOn(runs, instance));
  });
  const methods = manifest.methods.map(({ name }) => name);
  return { manifest, instances, methods, runs, missing: planned.length - runs.length, machines };
}

type Outcome = Pick<Result, "feasible" | "profit" | "optimal">;

/** The known profit, unless one of the outcomes beats or proves it. */
export function raisedReference(known: Reference | undefined, outcomes: readonly Outcome[]): Reference | undefined {
  let reference = known;
  for (const { feasible, profit, optimal } of outcomes) {
    const lead = profit - (reference?.profit ?? -Infinity);
    if (optimal && lead >= -PROFIT_PRECISION) reference = { profit, kind: "optimum" };
    else if (feasible && lead > PROFIT_PRECISION) reference = { profit, kind: "best found" };
  }
  return reference;
}

function raiseReference(instance: ExperimentInstance, outcomes: readonly Outcome[]): ExperimentInstance {
  return { ...instance, reference: raisedReference(instance.reference, outcomes) };
}

/** How far a feasible run ends below the reference, in percent. NaN for any other run. */
export function gapOf(run: Outcome, { reference }: Pick<ExperimentInstance, "reference">): number {
  if (!run.feasible || !reference) return NaN;
  const shortfall = reference.profit - run.profit;
  return shortfall <= PROFIT_PRECISION ? 0 : (100 * shortfall) / (Math.abs(reference.profit) || 1);
}

export interface RunSelection {
  instances?: readonly string[];
  methods?: readonly string[];
  rules?: RulesChoice;
}

/** A part of an experiment, for a table or a figure of its own. Gaps keep their references. */
export function selectRuns(experiment: Experiment, selection: RunSelection): Experiment {
  for (const key of Object.keys(selection)) oneOf("the selection", key, ["instances", "methods", "rules"]);
  const choose = (what: string, wanted: readonly string[] | undefined, all: readonly string[]): string[] => {
    const known = [...new Set(all)];
    return wanted ? [...new Set([wanted].flat())].map((name) => oneOf(what, name, known)) : known;
  };
  const methods = choose("method", selection.methods, experiment.methods);
  const names = choose(
    "instance",
    selection.instances,
    experiment.instances.map(({ name }) => name),
  );
  const instances = names
    .flatMap((name) => experiment.instances.filter((instance) => instance.name === name))
    .filter(({ rules }) => sameRules(resolveRules(selection.rules, rules), rules));
  if (instances.length === 0 || methods.length === 0) {
    throw new InputError(`That selects nothing. The experiment's rules are: ${rulesIn(experiment).join("; ")}.`);
  }
  const runs = instances.flatMap((instance) => {
    const own = runsOn(experiment.runs, instance);
    return methods.flatMap((method) => own.filter((run) => run.method === method));
  });
  const missing = instances.length * methods.length * experiment.manifest.seeds.length - runs.length;
  return { ...experiment, instances, methods, runs, missing };
}

function rulesIn({ instances }: Experiment): string[] {
  return [...new Set(instances.map(({ rules }) => rulesLabel(rules)))];
}

/** The one set of rules that all runs share. Whatever pools or compares instances asks for it first. */
export function commonRules(experiment: Experiment): string {
  const labels = rulesIn(experiment);
  if (labels.length === 1) return labels[0];
  throw new InputError(
    `These runs are under different rules, so their profits cannot be compared: ${labels.join("; ")}. ` +
      "Choose one set with selectRuns(experiment, { rules }).",
  );
}

function entryFor(experiment: Experiment, instance: Instance): ExperimentInstance[] {
  const checksum = checksumOf(instance);
  const entries = experiment.instances.filter(
    (entry) => entry.checksum === checksum && sameRules(entry.rules, instance.rules),
  );
  if (entries.length > 0) return entries;
  throw new InputError(
    `The experiment has no instance with the content of ${instance.name} under the rules ` +
      `${describeRules(instance.rules)}. Its rules are: ${rulesIn(experiment).join("; ")}.`,
  );
}

function isExperiment(value: unknown): value is Experiment {
  return Array.isArray((value as Experiment | undefined)?.runs);
}

/** Measures gaps from results found outside the experiment, such as those of "exact", or from another experiment. */
export function withOptima(experiment: Experiment, results: readonly Result[] | Experiment): Experiment {
  if (isExperiment(results)) {
    const found = ({ checksum, rules }: RecordedInstance): ExperimentRun[] =>
      results.instances
        .filter((other) => other.checksum === checksum && sameRules(other.rules, rules))
        .flatMap((other) => runsOn(results.runs, other));
    return { ...experiment, instances: experiment.instances.map((each) => raiseReference(each, found(each))) };
  }
  const entries = results.map(({ plan }) => entryFor(experiment, plan.instance));
  const instances = experiment.instances.map((instance) =>
    raiseReference(
      instance,
      results.filter((_, index) => entries[index].includes(instance)),
    ),
  );
  return { ...experiment, instances };
}

/** The most profitable feasible plan that any run found for the instance. */
export function bestPlan(experiment: Experiment, instance: Instance): Plan {
  const feasible = entryFor(experiment, instance)
    .flatMap((entry) => runsOn(experiment.runs, entry))
    .filter((run) => run.feasible);
  if (feasible.length === 0) {
    throw new InputError(`No run found a feasible plan for ${instance.name}. Try another method or a larger budget.`);
  }
  return createPlan(instance, feasible.reduce((best, run) => (run.profit > best.profit ? run : best)).routes);
}
