// How far apart the seeds of the default search end, where it matters which trucks carry which grade.
// Seeds can agree on a poor plan, so they are also held against two longer runs. It takes about ten minutes.
//   node test/bench/deals.mjs [--seeds 6] [--longer 8]
import { createInstance, generateInstance, instanceData, solve } from "../../dist/index.js";
import { header, mean, options, row, upTo } from "./judged.mjs";
import { judgedVariant } from "./variants.mjs";

const { seeds, longer } = options({ seeds: 6, longer: 8 });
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

const shortOf = (best, profit) => `${(100 * (1 - profit / best)).toFixed(2)}%`;

header("Farms", "Trucks", "Grades", "Best found", "The best seed is short by", "The mean", "The worst", "Seeds apart");
for (const [farms, trucks, grades] of SHAPES) {
  const data = withThreeSizes(instanceData(generateInstance({ farms, trucks, grades })));
  const usual = [];
  for (const seed of upTo(seeds)) usual.push(await solve(createInstance(data), { seed }));
  const profits = usual.map((result) => judgedVariant(data, result));
  const [highest, lowest] = [Math.max(...profits), Math.min(...profits)];
  const iterations = longer * usual[0].iterations;
  let best = highest;
  for (const seed of upTo(2))
    best = Math.max(best, judgedVariant(data, await solve(createInstance(data), { seed, iterations })));
  const short = [highest, mean(profits), lowest].map((profit) => shortOf(best, profit));
  row(farms, trucks, grades, best.toFixed(2), ...short, shortOf(highest, lowest));
}
