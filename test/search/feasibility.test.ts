import { expect, test } from "vitest";
import { createInstance, createPlan, evaluate, routeData } from "../../src/model";
import { PackingSearch } from "../../src/search/feasibility/packing-search";
import { solve } from "../../src/solve";
import { Budget } from "../../src/solve/budget";
import { resultSummary } from "../../src/views/summary";
import { closedRoadsInstance, plantedInstance } from "../support/planted.mjs";
import { seeds } from "../support/seeds";
import { fixture } from "../support/fixtures";
import { bruteForce, tinyInstance } from "../support/tiny";

const ANY_PLAN = -1e12;
const onALine = (litres, capacities) =>
  createInstance({
    grades: [{ name: "A", price: 1 }],
    trucks: capacities.map((capacity) => ({ capacity })),
    plant: { id: 1, x: 0, y: 0 },
    farms: litres.map((amount, index) => ({ id: index + 2, x: index + 1, y: 0, grade: "A", litres: amount })),
  });

test("ten unlike trucks that may not blend are given the right grades, and the plan is then improved", async () => {
  const result = await solve(fixture("tight-100"));
  expect(result.feasible).toBe(true);
  expect(result.profit).toBeGreaterThan(-945.05);
});

test("a quota is met even where each of its last litres costs a trip", async () => {
  for (const seed of seeds(5)) {
    expect(await solve(fixture("search-3farms"), { seed })).toMatchObject({
      feasible: true,
      profit: expect.closeTo(-289.76, 2),
    });
  }
});

test("a short run does not leave a truck overloaded while others stand idle", async () => {
  for (const seed of seeds(5))
    expect((await solve(fixture("spare-trucks"), { seed, iterations: 1000 })).feasible).toBe(true);
});

test("tight instances get a plan under every rule, with and without access lists", async () => {
  for (const seed of seeds(16)) {
    const instance = createInstance(plantedInstance(seed).data);
    expect((await solve(instance, { target: ANY_PLAN })).feasible, instance.name).toBe(true);
  }
});

test("a plan is found although it must drive roads that cost 99999", async () => {
  for (const seed of seeds(150)) {
    const instance = createInstance(closedRoadsInstance(seed).data);
    expect((await solve(instance, { target: ANY_PLAN, iterations: 2000 })).feasible, instance.name).toBe(true);
  }
});

test("from no plan at all, the packing search alone finds one exactly where brute force does", () => {
  let found = 0;
  for (const seed of seeds(120)) {
    const instance = tinyInstance(seed, { mostFarms: 5 });
    const search = new PackingSearch(createPlan(instance, []), seed);
    let plan;
    for (let effort = 0; effort < 1000 && !plan; effort++) plan = search.advance(1, Number.MIN_VALUE);
    expect(plan && evaluate(plan).feasible, instance.name).toBe(bruteForce(instance) && true);
    if (plan) found++;
  }
  expect(found).toBeGreaterThan(35);
});

test("a budget stands still halfway until there is a plan, or until its grace is used up", () => {
  function lengthWith(firstPlan) {
    const budget = new Budget({ iterations: 100, grace: 1000 });
    let iteration = 0;
    while (!budget.spent(iteration, 0, iteration > firstPlan ? 0 : -Infinity))
      expect(budget.progress(iteration++, 0)).toBeLessThan(1);
    return iteration;
  }
  expect([10, 50, 300, Infinity].map(lengthWith)).toEqual([100, 100, 350, 1100]);
});

test("only the default budget stretches, and only while a plan may exist; the run still replays", async () => {
  const unpackable = onALine([70, 70, 40, 20], [100, 100]);
  const stretched = await solve(unpackable);
  expect(stretched.iterations).toBeGreaterThan(8000);
  const again = await solve(unpackable, JSON.parse(JSON.stringify(stretched.replay)));
  expect(routeData(again)).toEqual(routeData(stretched));
  expect(again.trace.map(({ score }) => score)).toEqual(stretched.trace.map(({ score }) => score));
  expect((await solve(unpackable, { iterations: 500 })).iterations).toBe(500);
  expect((await solve(onALine([70, 70, 70, 20], [100, 100]))).iterations).toBe(8000);
});

test("an infeasible result says whether no plan exists or none was found, and what to try", async () => {
  const summary = async (litres, options) =>
    resultSummary(await solve(onALine(litres, [100, 100]), { iterations: 200, ...options }));
  expect(await summary([70, 70, 70])).toMatch(/No plan can exist[^]*Add at least 10 L/);
  expect(await summary([70, 70, 40, 20])).toMatch(/one may exist[^]*another seed[^]*"exact"/);
  expect(await summary([70, 70, 40, 20], { method: "climb" })).toMatch(/one may exist[^]*"search"/);
  expect(await summary([70, 70, 40, 20], { method: "exact" })).toMatch(/Proved infeasible[^]*another truck/);
  expect(await summary([70, 70])).not.toMatch(/exist|Try/);
});
