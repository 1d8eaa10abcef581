import { InputError, oneOf } from "../model/errors";
import { commonRules, gapOf, runsOn, type Experiment, type ExperimentInstance } from "./experiment";
import { friedman, holm, mean, wilcoxon, withoutNoise, type FriedmanTest, type SignedRankTest } from "./statistics";
import type { ExperimentRun } from "./trial";

/** With fewer pairs than this, Wilcoxon's test cannot reach p < 0.05 whatever the results. */
const FEWEST_USEFUL_PAIRS = 6;

/** The runs of one method on one instance. */
export interface Sample {
  readonly instance: ExperimentInstance;
  readonly method: string;
  readonly runs: readonly ExperimentRun[];
  /** Only these enter any figure about profit. */
  readonly feasible: readonly ExperimentRun[];
  /** Of the feasible runs, in percent. */
  readonly gaps: readonly number[];
}

/** By instance, then method. */
export function samplesOf(experiment: Experiment): Sample[] {
  if (!Array.isArray(experiment?.runs)) {
    throw new InputError("This needs an experiment: give the result of `await runExperiment(...)` or loadExperiment.");
  }
  return experiment.instances.flatMap((instance) => {
    const onInstance = runsOn(experiment.runs, instance);
    return experiment.methods.map((method) => {
      const runs = onInstance.filter((run) => run.method === method);
      const feasible = runs.filter((run) => run.feasible);
      return { instance, method, runs, feasible, gaps: feasible.map((run) => gapOf(run, instance)) };
    });
  });
}

export interface ComparisonOptions {
  /**
   * What one observation is: an instance, with each method's mean gap on it, or a run, paired by instance and seed.
   * The default is "instance" from six instances up, and "run" below that.
   */
  by?: "instance" | "run";
}

interface Blocks {
  readonly rules: string;
  readonly by: "instance" | "run";
  /** A row an observation, a column a method. Infinity stands for no feasible plan. */
  readonly gaps: readonly number[][];
}

function blocksOf(experiment: Experiment, options: ComparisonOptions): Blocks {
  const samples = samplesOf(experiment);
  const { instances, methods, manifest } = experiment;
  const rules = commonRules(experiment);
  const usual = instances.length >= FEWEST_USEFUL_PAIRS ? "instance" : "run";
  const by = oneOf("by", options.by ?? usual, ["instance", "run"]);
  if (methods.length < 2) throw new InputError(`A comparison needs two methods, but there is only ${methods[0]}.`);
  const gaps = instances
    .flatMap((instance) => {
      const row = samples.filter((sample) => sample.instance === instance);
      if (by === "instance") return [row.map(({ runs }) => runs)];
      const bySeed = row.map(({ runs }) => new Map(runs.map((run) => [run.seed, [run]])));
      return manifest.seeds.map((seed) => bySeed.map((runs) => runs.get(seed) ?? []));
    })
    // In an unfinished experiment, a run that is still to come is no defeat.
    .filter((block) => block.every((runs) => runs.length > 0))
    .map((block) => {
      const instance = instances.find(({ name }) => name === block[0][0].instance)!;
      return block.map((runs) => meanGap(runs, instance));
    });
  if (gaps.length === 0) throw new InputError(`No ${by} has been done by every method yet. Finish the experiment.`);
  return { rules, by, gaps };
}

function meanGap(runs: readonly ExperimentRun[], instance: ExperimentInstance): number {
  const gaps = runs.filter((run) => run.feasible).map((run) => gapOf(run, instance));
  return gaps.length > 0 ? withoutNoise(mean(gaps)) : Infinity;
}

export interface Comparison extends SignedRankTest {
  readonly first: string;
  readonly second: string;
  /** For each pair in which both are feasible: how much closer `first` comes, in points of gap. */
  readonly leads: readonly number[];
  /** How many other pairs there are. In the test, a feasible side wins them by more than any lead. */
  readonly infeasible: number;
  readonly adjustedP: number;
}

/** Wilcoxon's test for each two methods, with Holm's correction over them all. */
export function compareMethods(experiment: Experiment, options: ComparisonOptions): Blocks & { pairs: Comparison[] } {
  const blocks = blocksOf(experiment, options);
  const { methods } = experiment;
  const tests = methods.flatMap((first, one) =>
    methods.slice(one + 1).map((second) => {
      const other = methods.indexOf(second);
      // Infinity less Infinity: neither has a feasible plan, which is a tie.
      const all = blocks.gaps.map((block) => withoutNoise(block[other] - block[one]) || 0);
      const leads = all.filter((_, at) => Number.isFinite(blocks.gaps[at][one] + blocks.gaps[at][other]));
      return { first, second, leads, infeasible: all.length - leads.length, ...wilcoxon(all) };
    }),
  );
  const adjusted = holm(tests.map(({ p }) => p));
  return { ...blocks, pairs: tests.map((test, index) => ({ ...test, adjustedP: adjusted[index] })) };
}

/** Friedman's test. A method with no feasible plan ranks last. */
export function rankMethods(experiment: Experiment, options: ComparisonOptions): Blocks & FriedmanTest {
  const blocks = blocksOf(experiment, options);
  return { ...blocks, ...friedman(blocks.gaps) };
}

export type Clock = "seconds" | "iterations";

/** The gap of a run's best feasible plan at a moment, or Infinity while it has none. A run that has ended stays put. */
export function gapAt(run: ExperimentRun, instance: ExperimentInstance, clock: Clock, at: number): number {
  const step = run.progress[clock].findLastIndex((moment) => moment <= at);
  return step < 0 ? Infinity : gapOf({ feasible: true, profit: run.progress.profits[step] }, instance);
}

/** When a run first came within `gap` percent of the reference, or Infinity if it never did. */
export function momentWithin(run: ExperimentRun, instance: ExperimentInstance, clock: Clock, gap: number): number {
  const step = run.progress.profits.findIndex((profit) => gapOf({ feasible: true, profit }, instance) <= gap);
  return step < 0 ? Infinity : run.progress[clock][step];
}
