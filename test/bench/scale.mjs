// A generated instance of 5,000 farms, beside one of 500.
//   node test/bench/scale.mjs [--farms 5000] [--time 10] [--seed 1]
import { generateInstance, solve } from "../../dist/index.js";
import { header, judged, matrixOf, options, row, verdict } from "./judged.mjs";

const { farms, time, seed } = options({ farms: 5000, time: 10, seed: 1 });

async function measure(size) {
  const result = await solve(generateInstance({ farms: size, seed }), { seed, time });
  const [first, last] = [result.trace[0], result.trace.at(-1)];
  return {
    size,
    result,
    feasibleAfter: result.trace.find((point) => point.best !== undefined)?.seconds ?? Infinity,
    microseconds: (1e6 * (last.seconds - first.seconds)) / result.iterations,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

function forJudge({ trucks, grades, sites }) {
  return {
    capacities: trucks.map((truck) => truck.capacity),
    quotas: grades.map((grade) => grade.quota),
    prices: grades.map((grade) => grade.price),
    ids: sites.map((site) => site.id),
    grades: sites.map((site) => site.grade?.rank),
    litres: sites.map((site) => site.litres),
    matrix: matrixOf(sites.map(({ x, y }) => [x, y])),
  };
}

const [small, large] = [await measure(500), await measure(farms)];
header("Farms", `Profit after ${time} s`, "Feasible after s", "Iterations", "µs an iteration", "Peak MB");
for (const { size, result, feasibleAfter, microseconds, megabytes } of [small, large]) {
  const profit = judged(forJudge(result.plan.instance), result);
  row(
    size,
    profit.toFixed(2),
    feasibleAfter.toFixed(2),
    result.iterations,
    microseconds.toFixed(1),
    megabytes.toFixed(0),
  );
}
const ratio = large.microseconds / small.microseconds;
header("Measure", "Result", "Target", "Verdict");
row("First feasible plan", `${large.feasibleAfter.toFixed(2)} s`, "10 s", verdict(large.feasibleAfter <= 10));
row("Peak memory", `${large.megabytes.toFixed(0)} MB`, "1,000 MB", verdict(large.megabytes <= 1000));
row("Time an iteration, against 500 farms", `${ratio.toFixed(2)} times`, "3 times", verdict(ratio <= 3));
