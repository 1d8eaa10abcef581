// Fourteen X instances, with milkrun and a peer running side by side on a core each. It takes 21 minutes.
//   node test/bench/cvrp.mjs --hgs PROGRAM [--seeds 3] [--time 30] [--only X-n101,X-n110]
//   PYTHON=python3 node test/bench/cvrp.mjs
// PROGRAM is vidalt/HGS-CVRP, built for release. Without it, the peer is PYTHON's PyVRP: pip install pyvrp==0.14.1
import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { promisify } from "node:util";
import { createPlan, evaluate, loadInstance, solve } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, judged, mean, options, path, readVrplibFile, row, upTo } from "./judged.mjs";

const { hgs, seeds, time, only } = options({ hgs: "", seeds: 3, time: 30, only: "" });
const LARGE_FARMS = 400;
const python = process.env.PYTHON ?? "python3";
if (!hgs) execFileSync(python, ["-c", "import pyvrp"]);
const run = (program, ...args) => promisify(execFile)(program, args.map(String));
const costIn = (solution) => Number(/Cost\s+(\d+)/.exec(solution)[1]);

async function runPyVrp(file, seed) {
  return JSON.parse((await run(python, path("pyvrp_run.py"), file, time, seed)).stdout);
}

async function runHgs(file, seed) {
  const folder = mkdtempSync(join(tmpdir(), "milkrun-hgs-"));
  await run(resolve(hgs), file, join(folder, "plan"), "-t", time, "-seed", seed, "-log", 0);
  const solution = readFileSync(join(folder, "plan"), "utf8");
  rmSync(folder, { recursive: true });
  // It counts the sites from 0, and the instance from 1.
  const routes = [...solution.matchAll(/: (.+)/g)].map(([, stops]) => stops.split(" ").map((stop) => Number(stop) + 1));
  return { cost: costIn(solution), routes };
}

const peer = hgs ? { name: "HGS-CVRP", run: runHgs } : { name: "PyVRP", run: runPyVrp };

async function runTheirs(instance, file, seed) {
  const { cost, routes } = await peer.run(file, seed);
  const plan = createPlan(instance, routes);
  return { ...evaluate(plan), profit: -cost, plan };
}

const percent = (value) => `${(100 * value).toFixed(3)}%`;
const files = ["cvrp", "cvrp-hard"]
  .flatMap((folder) => readdirSync(join(BENCHMARKS, folder)).map((name) => resolve(BENCHMARKS, folder, name)))
  .filter((file) => file.endsWith(".vrp") && chosen(only, basename(file)));
const runs = [];
header("Instance", "Seed", "Best known", "milkrun", "Gap", peer.name, "Gap");
for (const file of files) {
  const name = basename(file, ".vrp");
  const known = costIn(readFileSync(file.replace(/vrp$/, "sol"), "utf8"));
  for (const seed of upTo(seeds)) {
    const instance = loadInstance(file, { onNote() {} });
    const results = await Promise.all([runTheirs(instance, file, seed), solve(instance, { seed, time })]);
    const costs = results.reverse().map((result) => -judged(readVrplibFile(file), result));
    const gaps = costs.map((cost) => cost / known - 1);
    row(name, seed, known, ...costs.flatMap((cost, side) => [cost, percent(gaps[side])]));
    runs.push({ name, gaps, small: instance.farms.length < LARGE_FARMS });
  }
}

header(`Mean gap after ${time} s`, "milkrun", peer.name);
const groups = [...new Set(runs.map(({ name }) => name))].map((name) => [name, (each) => each.name === name]);
for (const [label, belongs] of [...groups, [`All under ${LARGE_FARMS} farms`, ({ small }) => small]]) {
  const some = runs.filter(belongs);
  if (some.length > 0) row(label, ...[0, 1].map((side) => percent(mean(some.map(({ gaps }) => gaps[side])))));
}
