// The variant with optional farms, beside the best values known for it.
//   node test/bench/selection.mjs [--seeds 1] [--only instancia,ALL]
import { loadInstance, solve } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, judged, options, readSelectionFile, row, upTo, verdict } from "./judged.mjs";

const { seeds, only } = options({ seeds: 1, only: "" });
/** File, Dumont's reference, the profit to reach, and the seconds for it. */
const TARGETS = [
  ["instancia1.mcsb", 750, 750.32, 5],
  ["instancia2.mcsb", 969, 969.36, 5],
  ["instancia3.mcsb", 1254, 1254.32, 5],
  ["instancia4.mcsb", 1311, 1310.95, 5],
  ["instancia5.mcsb", 1241, 1240.55, 5],
  ["instancia6.mcsb", 604, 604.09, 5],
  ["5clusters.dat.1", 5018, 5074.33, 5],
  ["5clusters.dat.2", 3884, 3990.95, 5],
  ["5clusters.dat.3", 3578, 3780.25, 5],
  ["5clusters.dat.4", 1307, 1251.47, 5],
  ["5clusters.dat.5", 3019, 3029.85, 5],
  ["ALL.dat.1", 17_637, 18_755, 60],
];

header("Instance", "Seconds", "Worst profit", "Best profit", "Dumont's reference", "Target", "Verdict");
for (const [name, reference, target, time] of TARGETS.filter(([name]) => chosen(only, name))) {
  const file = `${BENCHMARKS}/selection/${name}`;
  const profits = [];
  for (const seed of upTo(seeds)) {
    const instance = loadInstance(file, { rules: "selection", onNote() {} });
    profits.push(judged(readSelectionFile(file), await solve(instance, { seed, time })));
  }
  const [worst, best] = [Math.min(...profits), Math.max(...profits)];
  // The targets are rounded to the cent.
  row(name, time, worst.toFixed(2), best.toFixed(2), reference, target, verdict(worst >= target - 0.00501));
}
