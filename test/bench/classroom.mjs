// Time to the optimum of the 37 classroom instances, under two sets of rules.
//   node test/bench/classroom.mjs [--seeds 10] [--time 2] [--only a33,f7]
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { loadInstance, solve } from "../../dist/index.js";
import {
  BENCHMARKS,
  chosen,
  header,
  judged,
  median,
  options,
  path,
  readCourseFile,
  row,
  upTo,
  verdict,
} from "./judged.mjs";

const { seeds, time, only } = options({ seeds: 10, time: 2, only: "" });
const [, ...optima] = readFileSync(`${BENCHMARKS}/optima.csv`, "utf8").trim().split(/\r?\n/);

/** The seconds that each seed took to the optimum, or Infinity. */
async function timesTo(target, file, rules) {
  const times = [];
  for (const seed of upTo(seeds)) {
    // Loaded afresh, so that no run finds its distances ready.
    const instance = loadInstance(file, { rules });
    const began = performance.now();
    const result = await solve(instance, { seed, time, target });
    const seconds = (performance.now() - began) / 1000;
    const profit = judged(readCourseFile(file, instance.rules.distances), result);
    times.push(profit >= target - 0.005 ? seconds : Infinity);
  }
  return times;
}

/** The same for one seed, in a process that has compiled nothing yet. Starting it and reading the file do not count. */
function coldTimeTo(target, file, rules) {
  const code = `const { loadInstance, solve } = require("milkrun");
    const [file, rules, target, time] = process.argv.slice(1);
    solve(loadInstance(file, { rules }), { time: Number(time), target: Number(target) })
      .then(({ stopped, seconds }) => console.log(String(stopped === "target" ? seconds : Infinity)));`;
  return Number(
    execFileSync(process.execPath, ["-e", code, file, rules, target, String(time)], { cwd: path("../..") }),
  );
}

const cells = (times) => [
  `${times.filter(Number.isFinite).length}/${times.length}`,
  median(times).toFixed(3),
  Math.max(...times).toFixed(3),
];
const [all, cold] = [[], []];
header("Instance", "`published`: reached", "Median s", "Worst s", "`model`: reached", "Median s", "Worst s");
for (const [name, published, model] of optima.map((line) => line.split(","))) {
  if (!chosen(only, name)) continue;
  const file = `${BENCHMARKS}/blending/${name}.txt`;
  const times = [await timesTo(Number(published), file, "published"), await timesTo(Number(model), file, "model")];
  row(name, ...times.flatMap(cells));
  all.push(...times.flat());
  cold.push(coldTimeTo(published, file, "published"));
}
const [reached, middle, worst] = cells(all);
header("Measure", "Result", "Target", "Verdict");
row("Runs that reach the optimum", reached, "all", verdict(all.every(Number.isFinite)));
row("Worst time to it", `${worst} s`, "2 s", verdict(Math.max(...all) <= 2));
row("Median time to it", `${middle} s`, "0.05 s", verdict(median(all) <= 0.05));
row("The same in a new process", `${median(cold).toFixed(3)} s`, "", "");
