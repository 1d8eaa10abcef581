// Instances of 700 to 4,000 farms, with milkrun and AILS-II side by side on a core each.
//   node test/bench/large.mjs --folder FOLDER --ails CLASSPATH [--seeds 1] [--time 30] [--only X-n701,Leuven]
// FOLDER is CVRP of PyVRP/Instances, and CLASSPATH holds the classes of INFORMSJoC/2023.0106.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { loadInstance, solve } from "../../dist/index.js";
import { chosen, header, judged, mean, options, readVrplibFile, row, upTo, verdict } from "./judged.mjs";

const { folder, ails, seeds, time, only } = options({ folder: "", ails: "", seeds: 1, time: 30, only: "" });
const NAMES = ["X-n701-k44", "X-n801-k40", "X-n856-k95", "X-n916-k207", "X-n979-k58", "XXL/Leuven1", "XXL/Leuven2"];
const percent = (value) => `${(100 * value).toFixed(2)}%`;

/** It takes no seed and prints no routes, so this is the cost that it claims. */
async function runAils(file) {
  const flags = ["-file", file, "-rounded", "true", "-best", "0", "-limit", String(time), "-stoppingCriterion", "Time"];
  const java = ["-XX:+UseSerialGC", "-cp", ails, "SearchMethod.AILSII", ...flags];
  const { stdout } = await promisify(execFile)("java", java, { maxBuffer: 1e8 });
  return Number([...stdout.matchAll(/solution quality: ([\d.]+)/g)].at(-1)[1]);
}

const runs = [];
header("Instance", "Seed", "milkrun", "AILS-II");
for (const name of NAMES.filter((each) => chosen(only, basename(each)))) {
  const file = join(folder, `${name}.vrp`);
  const known = Number(/Cost\s+(\d+)/.exec(readFileSync(join(folder, `${name}.sol`), "utf8"))[1]);
  for (const seed of upTo(seeds)) {
    const [theirs, result] = await Promise.all([
      runAils(file),
      solve(loadInstance(file, { onNote() {} }), { seed, time }),
    ]);
    runs.push([-judged(readVrplibFile(file), result), theirs].map((cost) => cost / known - 1));
    row(basename(name), seed, ...runs.at(-1).map(percent));
  }
}
const [ours, theirs] = [0, 1].map((side) => mean(runs.map((gaps) => gaps[side])));
header(`Mean gap after ${time} s`, "AILS-II's", "Verdict");
row(percent(ours), percent(theirs), verdict(ours <= theirs));
