// How fast experiments run and are summarised. Usage: node test/bench/experiments.mjs [campaign] [workers] [summary]
// The campaign needs the public benchmarks: run "milkrun fetch", or set MILKRUN_BENCHMARKS.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import milkrun from "../../dist/index.js";

const { loadExperiment, loadInstance, runExperiment, solve } = milkrun;
const BIN = fileURLToPath(new URL("../../bin/milkrun.js", import.meta.url));
const REPORT_INSTANCES = "a36 a44 a55 a64 a80 c50 c75 eil22 eil23 eil30 eil33 eil76".split(" ");

const folder = mkdtempSync(join(tmpdir(), "milkrun-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function row(work, measured, target, met) {
  console.log(`| ${work} | ${measured} | ${target} | ${met ? "met" : "MISSED"} |`);
}

/** Runs a whole Node process, so that starting up and loading packages count too. */
function timed(...args) {
  const started = performance.now();
  const output = execFileSync(process.execPath, args.map(String), { encoding: "utf8", stdio: "pipe" });
  return { seconds: (performance.now() - started) / 1000, output };
}

function timedExperiment(name, runs, ...args) {
  const out = join(folder, name);
  const { seconds } = timed(BIN, "experiment", ...args, "--out", out);
  const done = loadExperiment(out).runs.filter((run) => run.error === undefined);
  if (done.length !== runs) throw new Error(`${name}: ${done.length} of ${runs} runs were done.`);
  return { seconds, profits: done.map((run) => run.profit).join() };
}

function campaign() {
  for (const workers of [1, 2]) {
    const options = `--rules report --methods climb --seeds 30 --iterations 1000 --workers ${workers}`.split(" ");
    const { seconds } = timedExperiment(`campaign-${workers}`, 360, ...REPORT_INSTANCES, ...options);
    const work = `The report's campaign: 12 instances, 30 seeds, K = 1000, \`--workers ${workers}\``;
    row(work, `${seconds.toFixed(1)} s`, "under 10 s", seconds < 10);
  }
}

async function workers() {
  // An iteration budget, since runs that stop by the clock would look parallel even on one core.
  const county = loadInstance("county");
  await solve(county, { time: 1 });
  const { iterations } = await solve(county, { time: 1 });
  const [one, two] = [1, 2].map((count) =>
    timedExperiment(`workers-${count}`, 20, "county", "--seeds", 20, "--iterations", iterations, "--workers", count),
  );
  const gain = one.seconds / two.seconds;
  const measured = `${gain.toFixed(2)} times (${one.seconds.toFixed(1)} s and ${two.seconds.toFixed(1)} s)`;
  row("Two workers against one, on 20 runs of about a second", measured, "at least 1.7 times", gain >= 1.7);
  row("Their profits", one.profits === two.profits ? "the same" : "different", "the same", one.profits === two.profits);
}

async function summary() {
  const out = join(folder, "large");
  const instances = [1, 2, 3, 4, 5].map((seed) => ({
    ...milkrun.generateInstance({ farms: 40, seed }),
    name: `g${seed}`,
  }));
  await runExperiment({ instances, methods: ["climb", "search"], seeds: 1000, iterations: 200, out });
  const script = `
    const milkrun = require(${JSON.stringify(fileURLToPath(new URL("../../dist", import.meta.url)))});
    const experiment = milkrun.loadExperiment(process.argv[1]);
    for (const table of ["summaryTable", "methodTable", "wilcoxonTable", "friedmanTable"]) milkrun[table](experiment);
    console.log(experiment.runs.length, process.resourceUsage().maxRSS / 1024);`;
  const { seconds, output } = timed("--eval", script, out);
  const [runs, megabytes] = output.trim().split("\n").at(-1).split(" ").map(Number);
  const work = `${runs} runs read and summarised, with intervals, Wilcoxon and Friedman`;
  const met = runs === 10_000 && seconds <= 5 && megabytes <= 500;
  row(work, `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`, "5 s, 500 MB", met);
}

const PARTS = { campaign, workers, summary };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (chosen.some((part) => !PARTS[part])) throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}.`);
console.log("| Work | Measured | Target | Verdict |\n|---|---|---|---|");
for (const part of chosen) await PARTS[part]();
