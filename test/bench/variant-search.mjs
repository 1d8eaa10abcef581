// What the variants cost the search: where they never bind, per iteration, and on instances built around a plan.
//   node test/bench/variant-search.mjs [--only idle,compartments,planted] [--seeds 5] [--time 3] [--first 1] [--count 200]
import { createInstance, createPlan, evaluate, generateInstance, instanceData, solve } from "../../dist/index.js";
import { plantedVariant } from "../support/planted-variants.mjs";
import { chosen, header, mean, options, row, upTo, verdict } from "./judged.mjs";
import { judgedVariant } from "./variants.mjs";

const { only, seeds, time, first, count } = options({ only: "", seeds: 5, time: 3, first: 1, count: 200 });
const percent = (share) => `${(100 * share).toFixed(2)}%`;

const IDLE = {
  Plain: (data) => data,
  "A limit that never binds": (data) => ({ ...data, trucks: data.trucks.map((truck) => ({ ...truck, maxTime: 1e6 })) }),
  "A free point out of reach": (data) => ({
    ...data,
    points: [{ id: "far", x: -500, y: -500 }],
    haul: { costPerDistance: 1, reach: 10 },
  }),
  "An idle truck": (data) => ({ ...data, trucks: [...data.trucks, { capacity: 1000, fixedCost: 1e6 }] }),
};

if (chosen(only, "idle")) {
  header(`Travel lost in ${time} s`, ...Object.keys(IDLE).slice(1), "Verdict");
  for (const farms of [100, 200, 300]) {
    const plain = instanceData(generateInstance({ farms, trucks: Math.round(farms / 9), seed: 7 }));
    const runs = Object.values(IDLE).map((change) => ({ data: change(plain), profits: [], costs: [] }));
    // By turns, since the machine's speed drifts.
    for (const seed of upTo(seeds)) {
      for (const { data, profits, costs } of runs) {
        const result = await solve(createInstance(data), { seed, time });
        profits.push(judgedVariant(data, result));
        costs.push(result.cost);
      }
    }
    const lost = runs.slice(1).map(({ profits }) => (mean(runs[0].profits) - mean(profits)) / mean(runs[0].costs));
    row(`${farms} farms`, ...lost.map(percent), verdict(lost.every((share) => share <= 0.003)));
  }
}

/** The same trucks, each divided in unequal parts. */
function divided(data, parts) {
  const trucks = data.trucks.map(({ capacity }, truck) => {
    const shares = upTo(parts).map((part) => 1 + (((part + truck) * 0.618) % 1));
    return { compartments: shares.map((share) => Math.round((capacity * share) / parts / mean(shares))) };
  });
  return { ...data, trucks };
}

if (chosen(only, "compartments")) {
  header("Compartments, with four grades", "µs an iteration", "Times one tank's", "Verdict");
  const plain = instanceData(generateInstance({ farms: 60, trucks: 6, grades: 4, seed: 7 }));
  const runs = [1, 6, 9, 12].map((parts) => ({ parts, data: parts > 1 ? divided(plain, parts) : plain, times: [] }));
  for (const seed of upTo(4)) {
    for (const { data, times } of runs) {
      const { seconds, iterations } = await solve(createInstance(data), { seed, iterations: 30_000 });
      if (seed > 1) times.push((1e6 * seconds) / iterations);
    }
  }
  for (const { parts, times } of runs) {
    const ratio = mean(times) / mean(runs[0].times);
    row(parts, mean(times).toFixed(1), ratio.toFixed(1), verdict(ratio <= 10));
  }
}

if (chosen(only, "planted")) {
  const runs = [];
  for (const number of upTo(count)) {
    const { data, routes, slack } = plantedVariant(first + number - 1);
    const instance = createInstance(data);
    const needed = evaluate(createPlan(instance, routes)).profit - 1e-6;
    // A target would change the budget.
    const reached = new AbortController();
    const onProgress = ({ best }) => best >= needed && reached.abort();
    const profit = judgedVariant(data, await solve(instance, { signal: reached.signal, onProgress }));
    if (profit < needed) console.error(`${data.name}, slack ${slack}: ${(needed - profit).toFixed(2)} below its plan.`);
    runs.push({ slack, below: profit < needed, none: profit === -Infinity });
  }
  header("Slack", "Instances", "Below the plan", "Of those, with no plan", "Verdict");
  for (const slack of new Set(runs.map((run) => run.slack).sort())) {
    const some = runs.filter((run) => run.slack === slack);
    const [below, none] = ["below", "none"].map((field) => some.filter((run) => run[field]).length);
    row(percent(slack), some.length, below, none, verdict(below === 0));
  }
}
