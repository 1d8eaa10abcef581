// How far apart the seeds of the default search end, where it matters which trucks carry which grade.
//   node test/bench/deals.mjs [--seeds 6]
import { createInstance, generateInstance, instanceData, solve } from "../../dist/index.js";
import { header, mean, options, row, upTo } from "./judged.mjs";
import { judgedWide } from "./wide.mjs";

const { seeds } = options({ seeds: 6 });
/** Farms, trucks and grades. */
const SHAPES = [
  [100, 12, 3],
  [140, 16, 5],
  [180, 22, 4],
  [220, 28, 3],
  [250, 30, 5],
];
/** In mean loads. */
const TANKS = [0.7, 1.2, 1.7];
/** Milk this cheap earns about as much as the driving costs, so that routes and blends show in the profit. */
const CHEAPER = 0.05;

function withThreeSizes(data) {
  const load = (mean(data.farms.map(({ litres }) => litres)) * data.farms.length) / data.trucks.length;
  return {
    ...data,
    trucks: data.trucks.map((_, at) => ({ capacity: Math.round(load * TANKS[at % TANKS.length]) })),
    grades: data.grades.map((grade) => ({ ...grade, price: CHEAPER * grade.price })),
  };
}

header("Farms", "Trucks", "Grades", "Best profit", "The mean seed is short by", "The worst by");
for (const [farms, trucks, grades] of SHAPES) {
  const data = withThreeSizes(instanceData(generateInstance({ farms, trucks, grades })));
  const profits = [];
  for (const seed of upTo(seeds)) profits.push(judgedWide(data, await solve(createInstance(data), { seed })));
  const best = Math.max(...profits);
  const short = [mean(profits), Math.min(...profits)].map((profit) => `${(100 * (1 - profit / best)).toFixed(2)}%`);
  row(farms, trucks, grades, best.toFixed(2), ...short);
}
