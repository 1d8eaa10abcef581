// The climber and the textbook methods beside those of an earlier version, by turns in one process. All are warm.
//   node test/bench/earlier.mjs --earlier FOLDER [--rounds 5] [--only a80,times] [--methods climb,tabu]
// FOLDER is a clone of that version in which npm install has been run.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { BENCHMARKS, chosen, header, mean, median, options, path, row, upTo, verdict } from "./judged.mjs";

const { earlier, rounds, only, methods } = options({ earlier: "", rounds: 5, only: "", methods: "" });
if (!earlier) {
  console.error("Give the folder of an earlier version: node test/bench/earlier.mjs --earlier FOLDER");
  process.exit(2);
}
const require = createRequire(import.meta.url);
const versions = [require(resolve(earlier)), require(path("../.."))];

const published = (name) => (milkrun) =>
  milkrun.loadInstance(`${BENCHMARKS}/blending/${name}.txt`, { rules: "report" });
const generated = (variant) => (milkrun) => milkrun.generateInstance({ farms: 36, trucks: 4, seed: 11, ...variant });
/** Each with the most that it may take, as a multiple of the earlier time. */
const CASES = [
  ["eil22", published("eil22"), 1.1],
  ["c50", published("c50"), 1.1],
  ["a80", published("a80"), 1.1],
  ["no blending", (milkrun) => milkrun.withRules(generated()(milkrun), { blending: "none" }), 1.1],
  ["compartments", generated({ compartments: 3 }), 3],
  ["gradual", generated({ grading: "mean" }), 3],
  ["times", generated({ maxTime: true }), 3],
  ["fixed costs", generated({ fixedCost: true }), 3],
].filter(([name]) => chosen(only, name));

const solving = (options) => async (milkrun, instance, seed) => [await milkrun.solve(instance, { seed, ...options })];
const RUNS = Object.entries({
  climb: (milkrun, instance, seed) => upTo(10).map((at) => milkrun.hillClimb(instance, { seed: 10 * seed + at })),
  ils: solving({ method: "ils", iterations: 1000 }),
  annealing: solving({ method: "annealing", iterations: 40_000 }),
  tabu: solving({ method: "tabu", iterations: 400 }),
  memetic: solving({ method: "memetic", population: 2, iterations: 1000 }),
  clusters: solving({ method: "clusters", iterations: 1 }),
}).filter(([name]) => chosen(methods, name));

/** The median of the second side's time over the first's, and each side's mean profit. The first round only warms up. */
async function byTurns(sides) {
  const [ratios, profits] = [[], [[], []]];
  for (const seed of upTo(rounds + 1)) {
    const times = [];
    for (const side of seed % 2 ? [0, 1] : [1, 0]) {
      const began = performance.now();
      const results = await sides[side](seed);
      times[side] = performance.now() - began;
      profits[side].push(...results.map(({ profit }) => profit));
    }
    if (seed > 1) ratios.push(times[1] / times[0]);
  }
  return { ratio: median(ratios), gain: mean(profits[1]) / mean(profits[0]) - 1 };
}

header("Time over the earlier time (change in profit)", ...RUNS.map(([name]) => name), "Target");
for (const [name, load, most] of CASES) {
  const instances = versions.map(load);
  const measured = [];
  for (const [, run] of RUNS) {
    measured.push(await byTurns(versions.map((milkrun, side) => (seed) => run(milkrun, instances[side], seed))));
  }
  const cells = measured.map(({ ratio, gain }) => `${ratio.toFixed(2)} (${(100 * gain).toFixed(2)}%)`);
  row(name, ...cells, `${most}: ${verdict(measured.every(({ ratio }) => ratio <= most))}`);
}

if (chosen(methods, "Climber")) {
  const [, milkrun] = versions;
  const a80 = published("a80")(milkrun);
  function stepped(seed) {
    const climber = new milkrun.Climber(a80, { seed });
    while (!climber.done) climber.step();
    return climber.result();
  }
  const sides = [(seed) => milkrun.hillClimb(a80, { seed }), stepped];
  const { ratio } = await byTurns(sides.map((climb) => (seed) => upTo(3).map((at) => climb(3 * seed + at))));
  header("On a80", "Time over hillClimb's", "Target");
  row("A Climber", ratio.toFixed(1), `30: ${verdict(ratio <= 30)}`);
}
