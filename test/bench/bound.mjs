// The upper bound on real500 under the published rules, as time passes, against our best plan.
//   node test/bench/bound.mjs [--time 300] [--plan FILE]      without a plan, a 30 s search supplies one
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { evaluate, loadInstance, loadPlan, prove, solve } from "../../dist/index.js";

const benchmarks =
  process.env.MILKRUN_BENCHMARKS ?? fileURLToPath(new URL("../../../shared/benchmarks", import.meta.url));
const { values: flags } = parseArgs({
  options: { time: { type: "string", default: "300" }, plan: { type: "string" } },
});
const time = Number(flags.time);
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

const instance = loadInstance(`${benchmarks}/blending/real500.txt`, { rules: "published" });
const incumbent = flags.plan ? loadPlan(instance, flags.plan) : (await solve(instance, { time: 30 })).plan;
const { feasible, profit } = evaluate(incumbent);
if (!feasible) throw new Error("The plan to compare with is not feasible.");
const { trace, bound, seconds } = await prove(instance, { incumbent, time });
const gap = (value) => (100 * (value - profit)) / profit;

row("Seconds", "Bound", `Above ${profit.toFixed(2)}`);
row("---", "---", "---");
for (const moment of [...[1, 10, 30, 60, 120].filter((each) => each < seconds), seconds]) {
  const then = trace.findLast((point) => point.seconds <= moment).bound;
  row(moment.toFixed(0), then.toFixed(0), `${gap(then).toFixed(2)}%`);
}
console.log(`\nTarget 2% in 300 s: ${gap(bound) <= 2 && time <= 300 ? "met" : "MISSED"}`);
console.log(`Peak memory: ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`);
