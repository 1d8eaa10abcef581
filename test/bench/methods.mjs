// The textbook methods against restarts, on the report's twelve instances; and clusters on the 500-farm dairy.
import { loadInstance, referenceOf, solve } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, judged, mean, options, readCourseFile, row, TWELVE, upTo } from "./judged.mjs";

const PUBLISHED = 13173;
const { time, seeds, rules, only, methods, dairy } = options({
  time: 1,
  seeds: 10,
  rules: "model",
  only: "",
  methods: "climb,ils,annealing,tabu,memetic",
  dairy: 60,
});

const names = methods.split(",").filter(Boolean);
const gaps = names.map(() => []);
const spell = (some) => {
  const feasible = some.filter(Number.isFinite);
  const failed = some.length - feasible.length;
  const gap = feasible.length > 0 ? `${Math.max(0, mean(feasible)).toFixed(3)}%` : "none";
  return `${gap}${failed ? ` (${failed} infeasible)` : ""}`;
};
if (names.length > 0) header(`Mean gap after ${time} s`, ...names);
for (const name of TWELVE.filter((each) => names.length > 0 && chosen(only, each))) {
  const file = `${BENCHMARKS}/blending/${name}.txt`;
  const instance = loadInstance(file, { rules });
  const data = readCourseFile(file, instance.rules.distances);
  const { profit } = referenceOf(instance);
  const own = names.map(() => []);
  for (const seed of upTo(seeds)) {
    for (const [at, method] of names.entries()) {
      own[at].push((100 * (profit - judged(data, await solve(instance, { method, seed, time })))) / profit);
    }
  }
  own.forEach((some, at) => gaps[at].push(...some));
  row(name, ...own.map(spell));
}
if (names.length > 0) row("All", ...gaps.map(spell));

if (dairy > 0) {
  const file = `${BENCHMARKS}/blending/real500.txt`;
  const result = await solve(loadInstance(file, { rules: "published" }), { method: "clusters", time: dairy });
  const profit = judged(readCourseFile(file, "rounded"), result);
  header("clusters on real500", "Profit", "Seconds", "Their published profit");
  row("Seed 1", profit.toFixed(2), result.seconds.toFixed(1), PUBLISHED);
}
