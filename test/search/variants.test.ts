import { describe, expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { createInstance, evaluate, generateInstance, instanceData } from "../../src/model";
import { planAt } from "../../src/model/runs/snapshot";
import { FEATURES } from "../../src/model/variants/features";
import { Search } from "../../src/search/search";
import { solve } from "../../src/solve";
import { regression } from "../support/fixtures";
import { planHeldBy } from "../support/search";
import { seeds } from "../support/seeds";
import { bruteForceVariant, judgeVariant, randomVariantPlan, variantInstance } from "../support/variants";

/** A target counts as reached half a cent early. */
const exactly = (profit) => profit + 0.005 - 1e-7;

describe("against brute force, on tiny instances that mix all features", () => {
  test.each(FEATURES)("with %s, it finds every optimum, and no plan where there is none", async (feature) => {
    let feasible = 0;
    for (const seed of seeds(60)) {
      const instance = variantInstance(seed + 100 * FEATURES.indexOf(feature), { always: [feature] });
      const best = bruteForceVariant(instance);
      const budget = best ? { target: exactly(best.profit), iterations: 10_000 } : { iterations: 300 };
      const result = await solve(instance, { seed, ...budget });
      expect(result.feasible, instance.name).toBe(best !== undefined);
      if (best) expect(result.profit, instance.name).toBeCloseTo(best.profit, 6);
      expect(judgeVariant(result.plan).ok, instance.name).toBe(result.feasible);
      feasible += Number(result.feasible);
    }
    expect(feasible).toBeGreaterThan(12);
  });

  test.each([
    ["a target grade hides a short quota", "hidden-shortfall"],
    ["a slight excess of cells pays well", "slight-excess-of-cells"],
    ["the cheaper truck's compartments cannot keep the milk apart", "too-few-compartments"],
    ["a haul pays only by the time that it leaves for another farm", "haul-saves-time"],
  ])("it finds the optimum where %s", async (_, name) => {
    const instance = regression(name);
    const { profit } = bruteForceVariant(instance);
    expect(await solve(instance, { target: exactly(profit) })).toMatchObject({
      feasible: true,
      profit: expect.closeTo(profit, 6),
    });
  });
});

test("the running totals and the snapshots agree with evaluate after every iteration", () => {
  for (const seed of seeds(80)) {
    const instance = variantInstance(seed, { mostFarms: 25, mostTrucks: 22 });
    const from = seed % 2 ? randomVariantPlan(instance, new Random(seed)) : undefined;
    const search = new Search(instance, seed, from);
    for (let iteration = 0; iteration < 60; iteration++) {
      search.step(iteration / 60);
      const { profit, cost, feasible, violations, routes } = evaluate(planHeldBy(search.state));
      expect(search.current().feasible, instance.name).toBe(feasible);
      expect(search.state.evaluator.cost()).toBeCloseTo(cost, 6);
      // What does not fit in the compartments has no true grade.
      const spills = routes.some((route) => route.compartments) && !feasible;
      if (!spills) expect(search.current().profit, instance.name).toBeCloseTo(profit, 6);
      expect(violations.filter(({ kind }) => ["access", "plant", "reach", "revisit"].includes(kind))).toEqual([]);
      if (iteration % 20 > 0) continue;
      expect(evaluate(planAt(instance, { iteration, stops: search.stops() })).cost).toBeCloseTo(cost, 6);
    }
    const best = evaluate(search.bestPlan());
    expect(search.best).toBeCloseTo(best.feasible ? best.profit : -Infinity, 6);
  }
});

test("a start keeps its plants and pickups, and counts as the best plan at once", async () => {
  let feasible = 0;
  for (const seed of seeds(40)) {
    const instance = variantInstance(seed, { always: ["several plants", "collection points"], mostFarms: 12 });
    const from = await solve(instance, { iterations: 500 });
    if (!from.feasible) continue;
    feasible++;
    expect((await solve(instance, { from, iterations: 0 })).profit, instance.name).toBeGreaterThan(from.profit - 1e-6);
  }
  expect(feasible).toBeGreaterThan(8);
});

test("with no iterations, a start keeps its trucks, even where cheaper ones stand idle", async () => {
  const farms = [1, 2].map((id) => ({ id, x: 10 * id, y: 0, grade: "A", litres: 10 }));
  const trucks = [50, 5].map((fixedCost) => ({ capacity: 20, fixedCost }));
  const instance = createInstance({ grades: [{ name: "A", price: 10 }], plant: { id: 0, x: 0, y: 0 }, farms, trucks });
  const profitAfter = async (iterations) => (await solve(instance, { from: [[1, 2], []], iterations })).profit;
  expect([await profitAfter(0), await profitAfter(50)]).toEqual([110, 155]);
});

test("free points never make a plan worse", async () => {
  for (const seed of seeds(4)) {
    const plain = generateInstance({ farms: 20, seed });
    const random = new Random(seed);
    const points = seeds(4).map((at) => ({ id: `point ${at}`, x: random.below(100), y: random.below(100) }));
    const withPoints = createInstance({ ...instanceData(plain), points, haul: { costPerDistance: 0.5 } });
    const { profit } = await solve(plain);
    expect((await solve(withPoints, { target: exactly(profit) })).profit).toBeGreaterThan(profit - 1e-6);
  }
});
