import { availableParallelism } from "node:os";
import { InputError, oneOf, quote, wholeNumber } from "../helpers/errors";
import { interruptible } from "../solve/interrupt";
import { layOut, type ExperimentDesign } from "./design";
import { assemble, keyOf, type Experiment } from "./experiment";
import { runTrials } from "./pool";
import { Store } from "./store";
import type { ExperimentRun, Trial } from "./trial";

const MOST_WORKERS = 256;
/** runs.csv is rewritten whole. Waiting this many times as long as that took keeps it cheap however large it grows. */
const PAUSE_PER_WRITE = 50;

export interface ExperimentProgress {
  /** Of this shard, with the runs that were done before it resumed. */
  readonly done: number;
  readonly total: number;
  /** The run that has just finished. Absent from the first call. */
  readonly run?: ExperimentRun;
}

export interface ExperimentOptions extends ExperimentDesign {
  /** A folder in which each run is saved at once. If it holds this experiment, only the missing runs are done. */
  out?: string;
  /** Runs done side by side. Default: one for each core, or 1 for a shard. */
  workers?: number;
  /** "2/8" does the second of eight equal parts. */
  shard?: string;
  /** Aborting it ends the experiment, which returns the runs that have finished. */
  signal?: AbortSignal;
  /** Called at the start and after each run. */
  onProgress?: (progress: ExperimentProgress) => void;
}

export const OPTIONS = "instances methods seeds rules time iterations target from out workers shard signal onProgress";

/** Runs instances × methods × seeds on worker threads. */
export async function runExperiment(options: ExperimentOptions): Promise<Experiment> {
  const design = { ...options };
  for (const option of Object.keys(design)) oneOf("An experiment's option", option, OPTIONS.split(" "));
  const { manifest, trials } = layOut(design);
  const { out, shard, onProgress } = options;
  const workers = wholeNumber("workers", options.workers ?? (shard ? 1 : availableParallelism()), 1, MOST_WORKERS);
  if (out !== undefined && !(typeof out === "string" && out)) {
    throw new InputError(`out is ${quote(out)}. Give the path of a folder.`);
  }
  if (options.signal && !(options.signal instanceof AbortSignal)) {
    throw new InputError(`signal is ${quote(options.signal)}. Give an AbortSignal.`);
  }
  if (onProgress && typeof onProgress !== "function") {
    throw new InputError(`onProgress is ${quote(onProgress)}. Give a function.`);
  }
  const own = seedBySeed(shardOf(trials, shard ?? "1/1"));
  const store = out === undefined ? undefined : Store.open(out, manifest);

  const toDo = new Set(own.map(({ id }) => keyOf(id)));
  const tickOff = (runs: readonly ExperimentRun[]): void => runs.forEach((run) => toDo.delete(keyOf(run)));
  const report = (run?: ExperimentRun): void => onProgress?.({ done: own.length - toDo.size, total: own.length, run });
  const unsaved: ExperimentRun[] = [];
  const warned = new Set<string>();
  function warnOnce(subject: string, warning: string): void {
    if (!warned.has(subject)) console.warn(warning);
    warned.add(subject);
  }
  let nextPublished = 0;
  function onRun(run: ExperimentRun): void {
    if (store) store.journal.append(run);
    else unsaved.push(run);
    tickOff([run]);
    const { method, instance, seed, error, falseClaims } = run;
    const where = `on ${instance} with seed ${seed}`;
    if (error !== undefined)
      warnOnce(`failure of ${method}`, `${method} failed ${where}: ${error} The other runs go on.`);
    if (falseClaims)
      warnOnce(`claim of ${method}`, `${method} ${where}: ${falseClaims.join(" ")} The true figures count.`);
    const now = performance.now();
    if (store && now >= nextPublished) {
      // On Windows, a spreadsheet that shows runs.csv locks it.
      tickOff(store.publish((problem) => warnOnce("runs.csv", problem)).runs);
      nextPublished = now + PAUSE_PER_WRITE * (performance.now() - now);
    }
    report(run);
  }

  tickOff(store?.journal.contents().runs ?? []);
  report();
  await interruptible(options.signal, (signal) =>
    runTrials(own, { workers, signal, onRun, isDone: ({ id }) => !toDo.has(keyOf(id)) }),
  );
  return store ? store.publish() : assemble(manifest, unsaved, [manifest.machine]);
}

/** Shards take the runs in turn, so that each gets its share of every instance and method. */
function shardOf(trials: readonly Trial[], shard: string): Trial[] {
  const [, part, parts] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).map(Number);
  if (!(part >= 1 && part <= parts)) {
    throw new InputError(`shard is ${quote(shard)}. Give I/N, with I from 1 to N, such as 2/8.`);
  }
  // The order in which the instances and methods were listed must not change who does what.
  const byKey = new Map(trials.map((trial) => [keyOf(trial.id), trial]));
  const keys = [...byKey.keys()].sort();
  return keys.filter((_, index) => index % parts === part - 1).map((key) => byKey.get(key)!);
}

/** In this order, an experiment that is stopped early has about as many runs of everything. */
function seedBySeed(trials: readonly Trial[]): Trial[] {
  return trials.toSorted((a, b) => a.id.seed - b.id.seed);
}
