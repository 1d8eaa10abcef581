// Route times, several plants and mixed fleets, with milkrun and PyVRP side by side on a core each. It takes 37 minutes.
//   PYTHON=python3 node test/bench/region.mjs [--seeds 3] [--time 30] [--only route-time,plants,fleet,scale]
// PYTHON is an interpreter that has PyVRP: pip install pyvrp==0.14.1
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { createInstance, generateInstance, instanceData, solve } from "../../dist/index.js";
import { chosen, header, mean, options, path, row, upTo, verdict } from "./judged.mjs";
import { judgedRoutes, judgedVariant, readRoutingFile, tableOf } from "./variants.mjs";

const { seeds, time, only } = options({ seeds: 3, time: 30, only: "" });
const python = process.env.PYTHON ?? "python3";
const TARGETS = { "route-time": 0.002, plants: 0.002, fleet: 0.005 };
const percent = (value) => `${(100 * value).toFixed(3)}%`;

async function runTheirs(data, seed) {
  const running = promisify(execFile)(python, [path("pyvrp_region.py"), time, seed].map(String));
  await new Promise((resolve) => running.child.stdin.end(JSON.stringify(data), resolve));
  return judgedRoutes(data, JSON.parse((await running).stdout));
}

if (chosen(only, "scale")) {
  const instance = generateInstance({ farms: 2000, plants: 3, points: 100, maxTime: true });
  const result = await solve(instance, { time: 20 });
  const feasible = judgedVariant(instanceData(instance), result) > -Infinity;
  const first = result.trace.find(({ best }) => best !== undefined)?.seconds;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  header("2,000 farms, 3 plants, 100 points, time limits", "First feasible, s", "Peak MB", "Verdict");
  row("20 s", first?.toFixed(1), megabytes.toFixed(0), verdict(feasible && megabytes < 1000));
}

const runs = [];
header("Instance", "Seed", "Best known", "milkrun", "Gap", "PyVRP", "Gap");
for (const [file, known] of tableOf("routing-costs.csv").filter(([name]) => chosen(only, name))) {
  const data = readRoutingFile(file);
  for (const seed of upTo(seeds)) {
    const theirs = runTheirs(data, seed);
    const profits = [judgedVariant(data, await solve(createInstance(data), { seed, time })), await theirs];
    const gaps = profits.map((profit) => -profit / known - 1);
    row(file, seed, known, ...profits.flatMap((profit, side) => [(-profit).toFixed(2), percent(gaps[side])]));
    runs.push({ file, gaps });
  }
}

header(`Mean gap after ${time} s`, "milkrun", "PyVRP", "Target", "Verdict");
for (const [folder, target] of Object.entries(TARGETS)) {
  const some = runs.filter(({ file }) => file.startsWith(folder));
  if (some.length === 0) continue;
  const [ours, theirs] = [0, 1].map((side) => mean(some.map(({ gaps }) => gaps[side])));
  row(folder, percent(ours), percent(theirs), percent(target), verdict(ours <= Math.min(target, theirs)));
}
