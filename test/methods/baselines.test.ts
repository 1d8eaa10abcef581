import { expect, test } from "vitest";
import { hillClimb } from "../../src/climb";
import { createInstance, generateInstance, instanceData, routeData, withRules } from "../../src/model";
import { loadInstance } from "../../src/formats";
import { solve } from "../../src/solve";
import { sweep } from "../support/sweep";
import { bruteForce, tinyInstance } from "../support/tiny";

const instance = generateInstance({ farms: 30, seed: 4 });
const BASELINES = [
  { method: "climb", restarts: 20 },
  { method: "ils", iterations: 1500 },
  { method: "annealing", iterations: 100_000 },
  { method: "tabu", iterations: 500 },
  { method: "memetic", iterations: 1500 },
  { method: "clusters", iterations: 4 },
] as const;

const TINY = sweep(30, 8).map((seed) => {
  const tiny = tinyInstance(seed, { mostFarms: 5 });
  return { seed, tiny, optimum: bruteForce(tiny)?.profit };
});

test("without restarts or a time, the method climb is the report's one climb", async () => {
  const options = { seed: 7, iterations: 40, moves: ["swap", "2-opt"], improvement: "best" } as const;
  const [result, climb] = [await solve(instance, { method: "climb", ...options }), hillClimb(instance, options)];
  expect(routeData(result)).toEqual(routeData(climb));
  expect(result.trace.map((step) => step.score)).toEqual(climb.trace.map((step) => step.score));
});

test("restarts begin with that same climb, and each one adds iterations", async () => {
  const [none, some] = await Promise.all([0, 3].map((restarts) => solve(instance, { method: "climb", restarts })));
  expect(none.iterations).toBe(hillClimb(instance).iterations);
  expect(some.iterations).toBeGreaterThan(2 * none.iterations);
  expect(some.stopped).toBe("local optimum");
});

const climbs = [1, 2, 3, 4, 5, 6, 7].map((seed) => hillClimb(instance, { seed })).filter((climb) => climb.feasible);

test.each(BASELINES)("$method beats the typical single climb", async (options) => {
  const result = await solve(instance, options);
  expect(result.feasible).toBe(true);
  expect(result.profit).toBeGreaterThan(climbs.map((climb) => climb.profit).sort((a, b) => a - b)[climbs.length >> 1]);
});

test.each(BASELINES)("$method returns the best of its trace, and never more than brute force", async (options) => {
  for (const { seed, tiny, optimum } of TINY) {
    const result = await solve(tiny, { ...options, seed, iterations: Math.min(200, options.iterations ?? 200) });
    const best = result.trace.at(-1).best;
    expect(result.feasible).toBe(best !== undefined);
    if (!result.feasible) continue;
    expect(result.profit).toBeCloseTo(best, 6);
    expect(result.profit).toBeLessThanOrEqual(optimum + 1e-6);
  }
});

test.each(["ils", "annealing"] as const)("%s can bring back a farm that was left out", async (method) => {
  const pair = createInstance({
    grades: [{ name: "A", price: 1 }],
    trucks: [{ capacity: 500 }],
    plant: { id: 1, x: 0, y: 0 },
    farms: [2, 3].map((id) => ({ id, x: id, y: 0, grade: "A", litres: 100 })),
  });
  const result = await solve(withRules(pair, "selection"), {
    method,
    from: [{ truck: 1, farms: [2] }],
    iterations: 200,
  });
  expect(result.profit).toBe(194);
});

test.each(["ils", "annealing", "tabu", "memetic", "clusters"])("%s can empty a route", async (method) => {
  const result = await solve(loadInstance("test/fixtures/ils-2farms.json"), { method, iterations: 500 });
  expect([result.feasible, result.profit]).toEqual([true, 2560]);
});

test("clusters shares out a fleet and its quotas among several clusters", async () => {
  const region = generateInstance({ farms: 60, trucks: 12, seed: 3 });
  const result = await solve(region, { method: "clusters", clusterSize: 20, iterations: 4 });
  expect(result.feasible).toBe(true);
  // Each cluster's routes are yielded as they come, so the first plans hold only some of the farms.
  expect(result.trace[1].feasible).toBe(false);
});

test("each cluster keeps its trucks' time limits", async () => {
  const data = instanceData(generateInstance({ farms: 24, trucks: 12, seed: 3 }));
  const withLimit = (maxTime) =>
    createInstance({
      ...data,
      speed: 2,
      farms: data.farms.map((farm) => ({ ...farm, serviceTime: 100 })),
      trucks: data.trucks.map((truck) => ({ ...truck, capacity: 3 * truck.capacity, maxTime })),
    });
  const options = { method: "clusters", clusterSize: 12, iterations: 3 };
  const longest = ({ routes }) => Math.max(...routes.map(({ time }) => time));
  const limit = 0.8 * longest(await solve(withLimit(undefined), options));
  const result = await solve(withLimit(limit), options);
  expect([result.feasible, longest(result) <= limit]).toEqual([true, true]);
});

test.each([
  ["ils", { kick: 9 }],
  ["annealing", { temperature: 0 }],
  ["tabu", { tenure: 0 }],
  ["memetic", { population: 2 }],
])("%s follows %j", async (method, tuning) => {
  const scores = async (options) =>
    (await solve(instance, { method, iterations: 500, ...options })).trace.map(({ score }) => score);
  expect(await scores(tuning)).not.toEqual(await scores({}));
});
