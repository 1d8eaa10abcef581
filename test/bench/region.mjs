// Route times, several plants and mixed fleets, with milkrun and PyVRP side by side on a core each. It takes 37 minutes.
//   PYTHON=python3 node test/bench/region.mjs [--seeds 3] [--time 30] [--only route-time,plants,fleet,scale]
//   PYTHON=python3 node test/bench/region.mjs --hfvrp FOLDER
// FOLDER is HFVRP of PyVRP/Instances, from which it takes ten larger fleets instead.
// PYTHON is an interpreter that has PyVRP: pip install pyvrp==0.14.1
import { execFile } from "node:child_process";
import { basename, resolve } from "node:path";
import { promisify } from "node:util";
import { createInstance, generateInstance, instanceData, solve } from "../../dist/index.js";
import { chosen, header, mean, options, path, row, upTo, verdict } from "./judged.mjs";
import { costOfSolution, judgedRoutes, judgedVariant, readRoutingFile, tableOf } from "./variants.mjs";

const { seeds, time, only, hfvrp } = options({ seeds: 3, time: 30, only: "", hfvrp: "" });
const python = process.env.PYTHON ?? "python3";
const TARGETS = { "route-time": 0.002, plants: 0.002, fleet: 0.005, HFVRP: 0.006 };
const HFVRP = "X134-FSMD X148-HVRP X190-FSMF X228-FSMFD X266-HD X298-FSMD X351-HVRP X384-FSMF X401-FSMFD X459-HD";
const percent = (value) => `${(100 * value).toFixed(3)}%`;

async function runTheirs(data, seed) {
  const running = promisify(execFile)(python, [path("pyvrp_region.py"), time, seed].map(String));
  await new Promise((resolve) => running.child.stdin.end(JSON.stringify(data), resolve));
  return judgedRoutes(data, JSON.parse((await running).stdout));
}

if (!hfvrp && chosen(only, "scale")) {
  const instance = generateInstance({ farms: 2000, plants: 3, points: 100, maxTime: true });
  const result = await solve(instance, { time: 20 });
  const feasible = judgedVariant(instanceData(instance), result) > -Infinity;
  const first = result.trace.find(({ best }) => best !== undefined)?.seconds;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  header("2,000 farms, 3 plants, 100 points, time limits", "First feasible, s", "Peak MB", "Verdict");
  row("20 s", first?.toFixed(1), megabytes.toFixed(0), verdict(feasible && megabytes < 1000));
}

const files = HFVRP.split(" ").map((name) => resolve(hfvrp, `${name}.vrp`));
const instances = hfvrp
  ? files.map((path) => [`HFVRP/${basename(path)}`, costOfSolution(path), path])
  : tableOf("routing-costs.csv").map(([file, known]) => [file, known, file]);
const runs = [];
header("Instance", "Seed", "Best known", "milkrun", "Gap", "PyVRP", "Gap");
for (const [file, known, source] of instances.filter(([name]) => chosen(only, name))) {
  const data = readRoutingFile(source);
  for (const seed of upTo(seeds)) {
    const theirs = runTheirs(data, seed);
    const profits = [judgedVariant(data, await solve(createInstance(data), { seed, time })), await theirs];
    const gaps = profits.map((profit) => -profit / known - 1);
    row(
      file,
      seed,
      Number(known).toFixed(2),
      ...profits.flatMap((profit, side) => [(-profit).toFixed(2), percent(gaps[side])]),
    );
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
