import { describe, expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, generateInstance, instanceData, withRules } from "../../src/model";
import { Search } from "../../src/search/search";
import { solve } from "../../src/solve";
import { planHeldBy } from "../support/search";
import { seeds } from "../support/seeds";
import { sweep } from "../support/sweep";
import { bruteForce, randomPlan, tinyInstance } from "../support/tiny";

/** A target counts as reached half a cent early. */
const exactly = (profit) => profit + 0.005 - 1e-7;
const onALine = (litres, rest) =>
  createInstance({
    grades: [{ name: "A", price: 1 }],
    plant: { id: 1, x: 0, y: 0 },
    farms: litres.map((amount, index) => ({ id: index + 2, x: index + 1, y: 0, grade: "A", litres: amount })),
    ...rest,
  });

describe("against brute force, on tiny instances that mix all rules and features", () => {
  test("the search finds every optimum, and no plan where there is none", async () => {
    let feasible = 0;
    const all = sweep(200, 50);
    for (const seed of all) {
      const instance = tinyInstance(seed);
      const best = bruteForce(instance);
      const result = await solve(instance, {
        seed,
        target: best && exactly(best.profit),
        iterations: best ? 10_000 : 500,
      });
      expect(result.feasible, instance.name).toBe(best !== undefined);
      if (best) expect(result.profit, instance.name).toBeCloseTo(best.profit, 6);
      feasible += Number(result.feasible);
    }
    expect(feasible).toBeGreaterThan(0.3 * all.length);
  });

  test("a start from any plan at all reaches the optimum", async () => {
    for (const seed of seeds(40)) {
      const instance = tinyInstance(1000 + seed);
      const best = bruteForce(instance);
      if (!best) continue;
      const from = randomPlan(instance, new Random(seed), 0.3);
      expect(
        (await solve(instance, { seed, from, target: exactly(best.profit), iterations: 10_000 })).profit,
      ).toBeCloseTo(best.profit, 6);
    }
  });
});

test("the search's running totals agree with evaluate after every iteration", () => {
  for (const seed of seeds(60)) {
    const instance = tinyInstance(seed, { mostFarms: 30, mostTrucks: 24 });
    const search = new Search(instance, seed, seed % 2 ? randomPlan(instance, new Random(seed)) : undefined);
    for (let iteration = 0; iteration < 150; iteration++) {
      search.step(iteration / 150);
      const { profit, feasible, violations } = evaluate(planHeldBy(search.state));
      expect(search.current().profit).toBeCloseTo(profit, 6);
      expect(search.current().feasible).toBe(feasible);
      expect(violations.filter(({ kind }) => !["capacity", "quota", "uncollected"].includes(kind))).toEqual([]);
    }
    const best = evaluate(search.bestPlan());
    expect(search.best).toBeCloseTo(best.feasible ? best.profit : -Infinity, 6);
  }
});

test("a feasible start counts as the best plan at once, and outlasts a run that does no better", async () => {
  const instance = generateInstance({ farms: 150 });
  const from = await solve(instance, { iterations: 40_000 });
  const result = await solve(instance, { from, iterations: 5000 });
  expect(result.trace[0].best).toBeCloseTo(from.profit, 6);
  expect(result.profit).toBeGreaterThanOrEqual(from.profit - 1e-6);
});

test("with too small a fleet it returns the least overloaded plan, and says that it is infeasible", async () => {
  const result = await solve(onALine([60, 50, 40, 30, 25], { trucks: [{ capacity: 100 }, { capacity: 100 }] }));
  expect(result.feasible).toBe(false);
  expect(result.violations.map(({ kind, litres }) => [kind, litres])).toEqual([["capacity", 5]]);
});

test("a fleet with not a litre to spare is packed exactly", async () => {
  const loads = [
    [412, 305, 283],
    [501, 377, 122],
    [640, 199, 161],
    [455, 333, 212],
    [720, 150, 130],
  ];
  const instance = onALine(new Random(1).shuffled(loads.flat()), { trucks: loads.map(() => ({ capacity: 1000 })) });
  expect((await solve(instance)).routes.map((route) => route.load)).toEqual([1000, 1000, 1000, 1000, 1000]);
});

test("a far village is collected when it pays as a whole, although none of its farms would alone", async () => {
  const farms = seeds(12).map((id) => ({ id: id + 1, x: 100 + (id % 4), y: id % 3, grade: "A", litres: 20 }));
  const result = await solve(onALine([], { farms, trucks: [{ capacity: 1000 }], rules: "selection" }));
  expect(result.uncollected).toEqual([]);
  expect(result.profit).toBeGreaterThan(0);
});

test("a large fleet with restricted access, five grades and no blending gets a feasible plan", async () => {
  const roomy = withRules(generateInstance({ farms: 300, grades: 5, trucks: 40 }), { blending: "none" });
  const hidden = await solve(roomy, { iterations: 20_000 });
  const truckOf = new Map(hidden.routes.flatMap(({ truck, farms }) => farms.map((farm) => [farm.id, truck.number])));
  const data = instanceData(roomy);
  const random = new Random(1);
  const farms = data.farms.map((farm) => ({
    ...farm,
    trucks: [truckOf.get(String(farm.id)), ...seeds(40).filter(() => random.next() < 0.3)],
  }));
  expect((await solve(createInstance({ ...data, farms }), { seed: 2, target: -1e9 })).feasible).toBe(true);
});

test("a start that repeats a farm and a truck is mended", async () => {
  const instance = onALine([10, 10, 10], { trucks: [{ capacity: 30 }] });
  const from = createPlan(instance, [
    { truck: 1, farms: [2, 2] },
    { truck: 1, farms: [3, 2] },
  ]);
  expect((await solve(instance, { from, iterations: 0 })).feasible).toBe(true);
});
