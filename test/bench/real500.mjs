// The 500-farm dairy under the published rules, and the chase for its record.
//   node test/bench/real500.mjs [--seeds 5] [--first-seed 1] [--time 60] [--workers 1] [--warm] [--save]
// --warm starts each run from the record, and --save rewrites the record when a run beats it.
import { writeFileSync } from "node:fs";
import { evaluate, loadInstance, loadPlan, routeData, solve } from "../../dist/index.js";
import { BENCHMARKS, header, judged, mean, options, path, readCourseFile, row, upTo, verdict } from "./judged.mjs";

const flags = options({ seeds: 5, "first-seed": 1, time: 60, workers: 1, warm: false, save: false });
const { time, workers } = flags;
const RECORD = path("../../docs/records/real500.json");
const file = `${BENCHMARKS}/blending/real500.txt`;
const data = readCourseFile(file, "rounded");
const load = () => loadInstance(file, { rules: "published" });
const plan = loadPlan(load(), RECORD);
let record = { ...evaluate(plan), plan };

function save({ plan, profit }) {
  const head = { format: "milkrun-plan", version: 1, instance: "real500", rules: plan.instance.rules };
  const fields = JSON.stringify({ ...head, profit: Number(profit.toFixed(4)) }).slice(0, -1);
  const routes = routeData(plan).map((route) => JSON.stringify(route));
  writeFileSync(RECORD, `${fields},"routes":[\n${routes.join(",\n")}\n]}\n`);
}

const runs = [];
header("Seed", "Profit of a 1 s run", `Profit of a ${time} s run`, "Iterations", "Trucks");
for (const seed of upTo(flags.seeds).map((turn) => turn + flags["first-seed"] - 1)) {
  const quick = judged(data, await solve(load(), { seed, time: 1 }));
  const result = await solve(load(), { seed, time, workers, from: flags.warm ? record.plan : undefined });
  const profit = judged(data, result);
  row(seed, quick.toFixed(2), profit.toFixed(2), result.iterations, result.routes.length);
  runs.push({ quick, profit });
  if (profit <= record.profit + 0.001) continue;
  record = result;
  if (flags.save) save(result);
}
const [worstQuick, average] = [Math.min(...runs.map((run) => run.quick)), mean(runs.map((run) => run.profit))];
header("Measure", "Result", "Target", "Verdict");
row("Worst profit after 1 s", worstQuick.toFixed(2), "above 14,155", verdict(worstQuick > 14_155));
if (time === 60 && workers === 1 && !flags.warm) {
  row("Mean profit after 60 s", average.toFixed(2), "at least 16,270", verdict(average >= 16_270));
}
row("Record", judged(data, record).toFixed(2), "at least 16,300", verdict(record.profit >= 16_300));
