// The ten X instances, with milkrun and PyVRP running side by side on a core each. It takes 30 minutes.
//   PYTHON=python3 node test/bench/cvrp.mjs [--seeds 3] [--time 60] [--only X-n101,X-n110]
// PYTHON is an interpreter that has PyVRP: pip install pyvrp==0.14.1
import { execFile, execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { createPlan, evaluate, loadInstance, solve } from "../../dist/index.js";
import {
  BENCHMARKS,
  chosen,
  header,
  judged,
  mean,
  options,
  path,
  readVrplibFile,
  row,
  upTo,
  verdict,
} from "./judged.mjs";

const { seeds, time, only } = options({ seeds: 3, time: 60, only: "" });
const python = process.env.PYTHON ?? "python3";
execFileSync(python, ["-c", "import pyvrp"]);

async function runOurs(instance, seed) {
  const before = process.cpuUsage();
  const result = await solve(instance, { seed, time });
  const { user, system } = process.cpuUsage(before);
  return { result, share: (user + system) / 1e6 / result.seconds };
}

async function runTheirs(instance, file, seed) {
  const { stdout } = await promisify(execFile)(python, [path("pyvrp_run.py"), file, time, seed].map(String));
  const { cost, routes, share, version } = JSON.parse(stdout);
  const plan = createPlan(instance, routes);
  return { result: { ...evaluate(plan), profit: -cost, plan }, share, version };
}

const percent = (value, digits = 3) => `${(100 * value).toFixed(digits)}%`;
const files = readdirSync(`${BENCHMARKS}/cvrp`).filter((name) => name.endsWith(".vrp") && chosen(only, name));
const runs = [];
header("Instance", "Seed", "Best known", "milkrun", "Gap", "CPU share", "PyVRP", "Gap", "CPU share");
for (const name of files.map((file) => file.slice(0, -".vrp".length))) {
  const file = `${BENCHMARKS}/cvrp/${name}.vrp`;
  const known = Number(/Cost\s+(\d+)/.exec(readFileSync(`${BENCHMARKS}/cvrp/${name}.sol`, "utf8"))[1]);
  for (const seed of upTo(seeds)) {
    const instance = loadInstance(file, { onNote() {} });
    const sides = await Promise.all([runOurs(instance, seed), runTheirs(instance, file, seed)]);
    const costs = sides.map(({ result }) => -judged(readVrplibFile(file), result));
    const gaps = costs.map((cost) => cost / known - 1);
    row(
      name,
      seed,
      known,
      ...sides.flatMap(({ share }, side) => [costs[side], percent(gaps[side]), percent(share, 0)]),
    );
    runs.push({ name, gaps, version: sides[1].version });
  }
}

const meanGaps = (some) => [0, 1].map((side) => mean(some.map(({ gaps }) => gaps[side])));
header(`Mean gap after ${time} s`, "milkrun", `PyVRP ${runs[0].version}`, "Verdict");
for (const name of new Set(runs.map((run) => run.name))) {
  row(name, ...meanGaps(runs.filter((run) => run.name === name)).map((gap) => percent(gap)), "");
}
const [ours, theirs] = meanGaps(runs);
row("All (target: no larger than PyVRP's)", percent(ours), percent(theirs), verdict(ours <= theirs));
