import { buildMilp } from "../../src/exact";
import { solveMatrix } from "../../src/exact/milp/matrix";
import { solveByRounds, solveOnce } from "../../src/exact/milp/solve";
import { Random } from "../../src/helpers/random";
import { createInstance, instanceData } from "../../src/model";
import { EVERY_SEED } from "../support/needs";
import { tinyInstance } from "../support/tiny";

/** A quick run takes a fifth of the seeds. Set MILKRUN_SEEDS to 10 or 100 for a longer hunt. */
const SHARE = Number(process.env.MILKRUN_SEEDS ?? (EVERY_SEED ? 1 : 0.2));
export const scaled = (size) => size * SHARE;
export const seeds = (size) => Array.from({ length: Math.ceil(scaled(size)) }, (_, seed) => seed);

/** The MILP's optimum, with (17) compact or by rounds. On a busy machine `solveMilp` would start a thread for each. */
export async function milpOptimum(instance, byRounds) {
  const here = (matrix, time) => solveMatrix(matrix, time);
  const solving = byRounds ? solveByRounds(instance, {}, here) : solveOnce(buildMilp(instance), {}, here);
  return [await solving].flat().at(-1).objective;
}

export function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Two pairs of farms far from the plant, so that each pair would rather be a subtour. */
export const twoVillages = createInstance({
  name: "villages",
  grades: [
    { name: "A", price: 1, quota: 500 },
    { name: "B", price: 0.5, quota: 400 },
  ],
  trucks: [{ capacity: 800 }, { capacity: 400 }],
  plant: { id: "P", x: 0, y: 0 },
  farms: [
    { id: "a", x: 30, y: 0, grade: "A", litres: 300 },
    { id: "b", x: 30, y: 4, grade: "A", litres: 400 },
    { id: "c", x: -20, y: 0, grade: "A", litres: 100 },
    { id: "d", x: -20, y: 3, grade: "B", litres: 200 },
  ],
});

export const tinyWithAlikeTrucks = (seed, size) => withAlikeTrucks(tinyInstance(seed, size));

/** All its trucks are like its first, so that several share a cargo. Its quotas are easier. */
export function withAlikeTrucks(instance) {
  const data = instanceData(instance);
  return createInstance({
    ...data,
    grades: data.grades.map((grade) => ({ ...grade, quota: grade.quota / 2 })),
    trucks: data.trucks.map(() => data.trucks[0]),
    farms: data.farms.map((farm) => ({ ...farm, trucks: undefined })),
  });
}

/** A tiny instance whose litres, prices and roads are each on a scale of their own, with a few numbers far from the rest. */
export function tinyExtreme(seed) {
  const data = instanceData(tinyInstance(seed, { mostFarms: 5, mostTrucks: seed % 5 ? 3 : 6 }));
  const random = new Random(seed, "extreme");
  const [litre, price, road] = [
    [1e-3, 1, 1e4, 1e8],
    [1e-10, 1e-4, 1, 1e6],
    [1e-6, 1, 1e9],
  ].map((scales) => random.pick(scales));
  const stray = (value, factors) => Math.min(1e12, value * (random.next() < 0.15 ? random.pick(factors) : 1));
  const moved = (site) => ({ ...site, x: site.x * road, y: site.y * road });
  return createInstance({
    ...data,
    grades: data.grades.map((grade) => ({ ...grade, quota: grade.quota * litre, price: grade.price * price })),
    trucks: data.trucks.map((truck) => ({ ...truck, capacity: stray(truck.capacity * litre, [1e3, 1e9]) })),
    plant: moved(data.plant),
    farms: data.farms.map((farm) => ({ ...moved(farm), litres: stray(farm.litres * litre, [1e-3, 1e-7]) })),
    yards: data.yards?.map(moved),
    distances: data.distances?.map((row) => row.map((distance) => stray(distance * road, [1e5, 1e10]))),
  });
}

export const tinyRescaled = (seed) => rescaled(tinyInstance(seed), seed);

/** With litres and money on a scale far from 1, and litres that are not whole. */
export function rescaled(instance, seed) {
  const data = instanceData(instance);
  const random = new Random(seed, "scale");
  const [litre, coin] = [random.pick([1e-3, 1 / 3, 1e3 / 7, 1e5]), random.pick([1e-5, 1, 1e5])];
  return createInstance({
    ...data,
    grades: data.grades.map((grade) => ({ ...grade, quota: grade.quota * litre, price: (grade.price * coin) / litre })),
    trucks: data.trucks.map((truck) => ({
      ...truck,
      capacity: truck.capacity * litre,
      costPerDistance: (truck.costPerDistance ?? 1) * coin,
      fixedCost: truck.fixedCost && truck.fixedCost * coin,
    })),
    farms: data.farms.map((farm) => ({ ...farm, litres: farm.litres * litre })),
  });
}
