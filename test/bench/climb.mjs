// The hill climber beside the report's own C++ program (in brackets), and the cost of starting milkrun.
//   node test/bench/climb.mjs [SEEDS] [short-2-opt]
// With short-2-opt, no reversal includes the last farm of a route, which reproduces the original's distribution.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createPlan, evaluate, hillClimb, loadInstance, MOVES, routeData, withRules } from "../../dist/index.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const benchmarks = process.env.MILKRUN_BENCHMARKS ?? path("../../../shared/benchmarks");
const seeds = Number(process.argv[2] ?? 300);
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

const shortened = (twoOpt) => ({
  ...twoOpt,
  *neighbours(state, order) {
    for (const each of twoOpt.neighbours(state, order)) if (each.last < each.tour.farms.length - 1) yield each;
  },
});
const moves = MOVES.map((move) =>
  move.name === "2-opt" && process.argv[3] === "short-2-opt" ? shortened(move) : move,
);

const [, ...original] = readFileSync(`${benchmarks}/original-hill-climbing.csv`, "utf8").trim().split(/\r?\n/);
row("Instance", "Feasible", "Also under `model`", "p10", "Median", "p90", "Best", "Median ms");
row(...Array(8).fill("---"));
for (const line of original) {
  const [name, , ...theirs] = line.split(",");
  const instance = loadInstance(`${benchmarks}/blending/${name}.txt`, { rules: "report" });
  const model = withRules(instance, "model");
  for (let warmUp = 1; warmUp <= 50; warmUp++) hillClimb(instance, { moves, seed: seeds + warmUp });
  const runs = Array.from({ length: seeds }, (_, index) => {
    const began = performance.now();
    const { feasible, profit, plan } = hillClimb(instance, { moves, seed: index + 1 });
    const ms = performance.now() - began;
    return { feasible, profit, ms, inModel: feasible && evaluate(createPlan(model, routeData(plan))).feasible };
  });
  const profits = runs.filter((run) => run.feasible).map((run) => run.profit);
  const times = runs.map((run) => run.ms);
  const ours = [
    (profits.length / seeds).toFixed(2),
    (runs.filter((run) => run.inModel).length / seeds).toFixed(2),
    ...[0.1, 0.5, 0.9, 1].map((share) => quantile(profits, share).toFixed(0)),
    quantile(times, 0.5).toFixed(2),
  ];
  row(name, ...ours.map((value, column) => `${value} (${theirs[column]})`));
}

function medianOf(args, read) {
  const runs = Array.from({ length: 11 }, () => {
    const began = performance.now();
    const { stderr } = spawnSync(process.execPath, args, { encoding: "utf8", cwd: path("../..") });
    return read(performance.now() - began, Number(stderr.trim().split("\n").at(-1)));
  });
  return quantile(runs, 0.5).toFixed(0);
}
const timedImport = 'const t = performance.now(); await import("milkrun"); console.error(performance.now() - t)';
const peak = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS / 1024))';
const command = [path("../../bin/milkrun.js"), `${benchmarks}/blending/a80.txt`, "1000"];
console.log(
  `\nimport "milkrun": ${medianOf(["--input-type=module", "-e", timedImport], (_, ms) => ms)} ms (target 100)`,
);
console.log(`milkrun a80 1000: ${medianOf(command, (ms) => ms)} ms (target 400)`);
console.log(`milkrun a80 1000: ${medianOf(["--import", peak, ...command], (_, mb) => mb)} MB (target 120)`);
