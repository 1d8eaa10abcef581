import { join } from "node:path";
import { loadPlan } from "../formats/plans";
import { InputError } from "../helpers/errors";
import { count } from "../helpers/words";
import { samplesOf } from "../study/analysis";
import { seedsOf } from "../study/design";
import type { Experiment } from "../study/experiment";
import { runExperiment, type ExperimentProgress } from "../study/run";
import { mergeExperiments } from "../study/store";
import { toMarkdown } from "../views/export/tables";
import { summaryColumns } from "../views/study/summary";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";
import { METHOD_FLAGS, METHOD_USAGE } from "./method";
import { parseCommands, parseMethods, parseTarget } from "./method-list";

const INTERRUPTED = 130;

export const usage = `Usage: milkrun experiment INSTANCE... --out DIR
       milkrun experiment --merge DIR... --out DIR

Runs instances × methods × seeds, saves each run at once, writes DIR/runs.csv and prints a summary.
The same command resumes an experiment that was stopped. Exit code 1 means that a run failed.

  --methods LIST      built-in names or files, as for solve (default search). Each may have settings of its own:
                      climb,climb:restarts=9,climb:moves=swap+relocate,annealing:temperature=5,./tabu.ts:tenure=9
                      Numbers with | between them make a grid: "./ants.ts:alpha=1|2|4:rho=0.1|0.5"
  --command TEXT      a program that prints a plan, as one more method: "./solver {instance} 1000 {seed}".
                      Put quotes around a word with spaces. There may be several
  --seeds N           seeds 1 to N (default 10)
  --seed N            count the seeds from N instead. Alone, it means that one seed
  --time SECONDS      for each run
  --iterations N      for each run: the results then do not depend on the machine or the workers
  --target PROFIT     end a run at this profit, or at each benchmark's own with "optimum"
  --from PLAN         start every run from this plan
  --workers N         runs done side by side (default: one for each core, or 1 for a shard)
  --shard I/N         do only part I of N. Shards may share DIR, or be merged afterwards
  --merge             gather the folders of shards into DIR
  --json              print the summary as JSON
${METHOD_USAGE}
${INSTANCE_USAGE}`;

const FLAGS = {
  ...INSTANCE_FLAGS,
  ...METHOD_FLAGS,
  methods: "text",
  method: "text",
  command: "texts",
  seeds: "number",
  seed: "number",
  time: "number",
  iterations: "number",
  target: "text",
  from: "text",
  workers: "number",
  shard: "text",
  merge: "switch",
  json: "switch",
  out: "text",
} as const;

export async function run(args: string[]): Promise<number> {
  const { positionals, flags } = parseArguments(args, [args.includes("--merge") ? "DIR..." : "INSTANCE..."], FLAGS);
  const { out, merge, json, ...settings } = flags;
  if (out === undefined) throw new InputError("--out is missing. Give the folder to save the runs in.");
  if (merge) {
    const [extra] = Object.keys(settings);
    if (extra) throw new InputError(`--merge takes its settings from the folders. Leave out --${extra}.`);
    return conclude(mergeExperiments(positionals, out), out, json);
  }

  const instances = positionals.map((name) => openInstance(name, flags));
  const { time, iterations, workers, shard, seed, seeds, command } = flags;
  let unfinished = false;
  const experiment = await runExperiment({
    instances,
    time,
    iterations,
    workers,
    shard,
    out,
    methods: [
      ...parseMethods(flags.methods ?? flags.method ?? (command ? "" : "search"), flags),
      ...parseCommands(command ?? []),
    ],
    seeds: seed === undefined ? seeds : seedsOf(seeds ?? 1).map((each) => seed + each - 1),
    target: flags.target === undefined ? undefined : parseTarget("--target", flags.target),
    from: flags.from === undefined ? undefined : loadPlan(instances[0], flags.from),
    onProgress(progress) {
      unfinished = progress.done < progress.total;
      showProgress(progress);
    },
  });
  if (!unfinished) return conclude(experiment, out, json);
  console.error(`\nStopped, with ${count(experiment.runs.length, "run")} saved. The same command does the rest.`);
  return INTERRUPTED;
}

/** One line that rewrites itself on a terminal. A log gets a line for each tenth. */
function showProgress({ done, total, run }: ExperimentProgress): void {
  const { isTTY } = process.stderr;
  if (!run && done > 0) console.error(`Resuming: ${done} of ${count(total, "run")} already done.`);
  const line = `${done} of ${count(total, "run")} done`;
  const tenth = (runs: number): number => Math.floor((10 * runs) / total);
  if (isTTY) process.stderr.write(done < total ? `${line}\r` : "\x1b[K");
  else if (run && tenth(done) > tenth(done - 1)) console.error(line);
}

function conclude(experiment: Experiment, out: string, json = false): number {
  const { runs, missing } = experiment;
  const readers = summaryColumns(experiment);
  const columns = Object.keys(readers);
  const values = samplesOf(experiment).map((sample) => columns.map((column) => readers[column](sample)));
  const records = values.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
  console.log(json ? JSON.stringify(records, null, 2) : toMarkdown({ columns, values }).trimEnd());
  const left = missing > 0 ? `, ${missing} still to do` : "";
  console.error(`${count(runs.length, "run")} in ${join(out, "runs.csv")}${left}.`);
  return runs.some((each) => each.error !== undefined) ? 1 : 0;
}
