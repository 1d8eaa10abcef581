// What solve adds to the work of a generator: the same method, driven by solve and by a bare loop.
import { createRequire } from "node:module";
import { loadInstance, solve, toolkit } from "../../dist/index.js";
import { header, median, options, row, upTo } from "./judged.mjs";

const require = createRequire(import.meta.url);
const { rounds } = options({ rounds: 9 });
const county = loadInstance("county");
// Annealing does the least work between two yields, so it is the worst case.
const ITERATIONS = { annealing: 200_000, ils: 2000, tabu: 500, memetic: 2000 };
const STAGES = 50;

async function seconds(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

header("On county, warm", "Iterations", "Bare loop (s)", "solve (s)", "Added");
for (const [name, iterations] of Object.entries(ITERATIONS)) {
  const method = require(`../../dist/methods/${name}.js`)[name];
  function bare() {
    let made = 0;
    const progress = () => Math.floor((STAGES * made) / iterations) / STAGES;
    const plans = method(county, { ...toolkit(county), progress }, {});
    for (; made < iterations; made++) plans.next();
  }
  const pairs = [];
  for (const round of upTo(rounds + 1)) {
    const pair = [await seconds(bare), await seconds(() => solve(county, { method, iterations }))];
    if (round > 1) pairs.push(pair);
  }
  const added = 100 * (median(pairs.map(([alone, driven]) => driven / alone)) - 1);
  const [alone, driven] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(3));
  row(name, iterations, alone, driven, `${added.toFixed(1)}%`);
}
