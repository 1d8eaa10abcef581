import { InputError, oneOf } from "../helpers/errors";
import { commonRules, gapOf, runsOn, type Experiment, type ExperimentInstance } from "./experiment";
import { friedman, holm, ranksOf, wilcoxon, type FriedmanTest, type SignedRankTest } from "./rank-tests";
import { mean, meanInterval, withoutNoise } from "./statistics";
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

/**
 * One method's mean gap over its samples, with its 95% interval. Runs on one instance resemble each other, so an
 * instance is one observation; only in an experiment of a single instance is a run one.
 */
export function overallGap(samples: readonly Sample[]): { gap: number; interval: number[] } {
  const means = samples.filter(({ gaps }) => gaps.length > 0).map(({ gaps }) => mean(gaps));
  const observations = samples.length === 1 ? samples[0].gaps : means;
  return { gap: mean(observations), interval: meanInterval(observations).map((end) => Math.max(0, end)) };
}

export interface ComparisonOptions {
  /**
   * What one observation is: an instance, with all of a method's runs on it, or a run, paired by instance and seed.
   * The default is "instance" from six instances up, and "run" below that.
   */
  by?: "instance" | "run";
}

/** How a method did in one observation. Fewer failures are better, and only then a smaller gap. */
interface Outcome {
  /** The share of its runs with no feasible plan. */
  readonly failures: number;
  /** The mean gap of the others, or 0 if there are none. */
  readonly gap: number;
}

interface Blocks {
  readonly rules: string;
  readonly by: "instance" | "run";
  /** A row an observation, a column a method. */
  readonly outcomes: readonly Outcome[][];
}

function blocksOf(experiment: Experiment, options: ComparisonOptions): Blocks {
  const samples = samplesOf(experiment);
  const { instances, methods, manifest } = experiment;
  const rules = commonRules(experiment);
  const usual = instances.length >= FEWEST_USEFUL_PAIRS ? "instance" : "run";
  const by = oneOf("by", options.by ?? usual, ["instance", "run"]);
  if (methods.length < 2) throw new InputError(`A comparison needs two methods, but there is only ${methods[0]}.`);
  const outcomes = instances.flatMap((instance) => {
    const bySeed = samples
      .filter((sample) => sample.instance === instance)
      .map(({ runs }) => new Map(runs.map((run) => [run.seed, run])));
    // In an unfinished experiment, a run that is still to come is no defeat.
    const done = manifest.seeds.filter((seed) => bySeed.every((runs) => runs.has(seed)));
    const observations = by === "instance" && done.length > 0 ? [done] : done.map((seed) => [seed]);
    return observations.map((seeds) =>
      bySeed.map((runs) => {
        const gaps = seeds.map((seed) => gapOf(runs.get(seed)!, instance)).filter((gap) => !Number.isNaN(gap));
        return { failures: 1 - gaps.length / seeds.length, gap: withoutNoise(mean(gaps)) || 0 };
      }),
    );
  });
  if (outcomes.length === 0) throw new InputError(`No ${by} has been done by every method yet. Finish the experiment.`);
  return { rules, by, outcomes };
}

/** Numbers in the order of the outcomes, for tests that look only at that order. */
function inOrder(outcomes: readonly Outcome[]): number[] {
  const [failures, gaps] = [ranksOf(outcomes.map((each) => each.failures)), ranksOf(outcomes.map((each) => each.gap))];
  return outcomes.map((_, at) => 2 * outcomes.length * failures[at] + gaps[at]);
}

export interface Comparison extends SignedRankTest {
  readonly first: string;
  readonly second: string;
  /** For each pair that its gaps decide: how much closer `first` comes, in points of gap. */
  readonly leads: readonly number[];
  /** How many pairs hold a run with no feasible plan. The side with fewer wins by more than any lead. */
  readonly infeasible: number;
  readonly adjustedP: number;
}

function compare(pairs: readonly (readonly Outcome[])[]): Omit<Comparison, "first" | "second" | "adjustedP"> {
  const differences = pairs.map(([one, other]) => {
    const failures = withoutNoise(other.failures - one.failures);
    return { failures, gap: failures === 0 ? withoutNoise(other.gap - one.gap) : 0 };
  });
  const sizes = inOrder(differences.map(({ failures, gap }) => ({ failures: Math.abs(failures), gap: Math.abs(gap) })));
  return {
    leads: differences.filter(({ failures }, at) => failures === 0 && pairs[at][0].failures < 1).map(({ gap }) => gap),
    infeasible: pairs.filter((pair) => pair.some(({ failures }) => failures > 0)).length,
    ...wilcoxon(differences.map(({ failures, gap }, at) => Math.sign(failures || gap) * sizes[at])),
  };
}

/** Wilcoxon's test for each two methods, with Holm's correction over them all. */
export function compareMethods(experiment: Experiment, options: ComparisonOptions): Blocks & { pairs: Comparison[] } {
  const blocks = blocksOf(experiment, options);
  const { methods } = experiment;
  const tests = methods.flatMap((first, one) =>
    methods.slice(one + 1).map((second) => {
      const other = methods.indexOf(second);
      return { first, second, ...compare(blocks.outcomes.map((block) => [block[one], block[other]])) };
    }),
  );
  const adjusted = holm(tests.map(({ p }) => p));
  return { ...blocks, pairs: tests.map((test, index) => ({ ...test, adjustedP: adjusted[index] })) };
}

/** Friedman's test. A method that fails more often ranks lower, whatever its gaps. */
export function rankMethods(experiment: Experiment, options: ComparisonOptions): Blocks & FriedmanTest {
  const blocks = blocksOf(experiment, options);
  return { ...blocks, ...friedman(blocks.outcomes.map(inOrder)) };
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
