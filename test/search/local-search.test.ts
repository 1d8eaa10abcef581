import { expect, test, vi } from "vitest";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, generateInstance } from "../../src/model";
import { LocalSearch } from "../../src/search/local-search/local-search";
import { RuinRecreate } from "../../src/search/operators/ruin-recreate";
import { recordsOf } from "../../src/search/solution/plans";
import { ProblemData } from "../../src/search/solution/problem-data";
import { SearchState } from "../../src/search/state";
import { planHeldBy } from "../support/search";
import { seeds } from "../support/seeds";
import { randomPlan, tinyInstance } from "../support/tiny";
import { randomVariantPlan, variantInstance } from "../support/variants";

function loaded(plan) {
  const state = new SearchState(new ProblemData(plan.instance), 1);
  const ruinRecreate = new RuinRecreate(state);
  state.solution.load(recordsOf(state.data, plan));
  ruinRecreate.complete();
  state.accept();
  const localSearch = new LocalSearch(state, ruinRecreate);
  function descend(farms = seeds(state.data.farmCount)) {
    localSearch.cache.refreshAll();
    farms.forEach(localSearch.activate);
    Array.from(localSearch.descend(1, Infinity));
  }
  return { state, descend };
}

/** Only the farms of the first truck are active. */
function descended(plan) {
  const { state, descend } = loaded(plan);
  descend(state.solution.routes[0].farms());
  return planHeldBy(state);
}

test("where roads are the same both ways, every move that it tries gains", () => {
  const instance = generateInstance({ farms: 60, trucks: 8, grades: 1 });
  for (const seed of seeds(10)) {
    const ids = new Random(seed).shuffled(instance.farms.map(({ id }) => id));
    const routes = seeds(8).map((truck) => ids.filter((_, at) => at % 8 === truck - 1));
    const { state, descend } = loaded(createPlan(instance, routes));
    const [accept, reject] = [vi.spyOn(state, "accept"), vi.spyOn(state, "reject")];
    descend();
    expect(reject).not.toHaveBeenCalled();
    expect(accept.mock.calls.length).toBeGreaterThan(50);
    expect(evaluate(planHeldBy(state)).uncollected).toEqual([]);
  }
});

test.each([
  ["any rules, roads and fleet", tinyInstance, randomPlan, ["capacity", "quota", "uncollected"]],
  ["the variants", variantInstance, randomVariantPlan, ["capacity", "quota", "uncollected", "time", "blend"]],
])("under %s, it never lowers the score or breaks a rule that has no penalty", (_, instanceOf, planOf, penalised) => {
  let gains = 0;
  for (const seed of seeds(80)) {
    const instance = instanceOf(seed, { mostFarms: 30, mostTrucks: 8 });
    const { state, descend } = loaded(planOf(instance, new Random(seed)));
    const { evaluator } = state;
    const accept = state.accept.bind(state);
    let score = evaluator.score();
    state.accept = () => {
      accept();
      const { profit, cost, routes, violations } = evaluate(planHeldBy(state));
      expect(evaluator.cost()).toBeCloseTo(cost, 6);
      if (!routes.some((route) => route.compartments)) expect(evaluator.profit()).toBeCloseTo(profit, 6);
      expect(violations.filter(({ kind }) => !penalised.includes(kind))).toEqual([]);
      expect(evaluator.score()).toBeGreaterThan(score);
      score = evaluator.score();
      gains++;
    };
    descend();
    expect(evaluator.score()).toBeCloseTo(score, 6);
  }
  expect(gains).toBeGreaterThan(200);
});

test("it uncrosses a route whose farms have only another grade's around them", () => {
  // prettier-ignore
  const corners = [[0, 30], [40, 0], [40, 30]].map(([x, y], at) => ({ id: `A${at}`, x, y, grade: "A", litres: 1 }));
  const others = corners.flatMap(({ id, x, y }) =>
    seeds(9).map((n) => ({ id: `B${id}${n}`, x, y, grade: "B", litres: 1 })),
  );
  const instance = createInstance({
    grades: [
      { name: "A", price: 2 },
      { name: "B", price: 1 },
    ],
    plant: { id: 0, x: 0, y: 0 },
    farms: [...corners, ...others],
    trucks: [{ capacity: 3 }, { capacity: 27 }],
    forbiddenBlends: [["A", "B"]],
  });
  const crossed = createPlan(
    instance,
    [corners, others].map((farms) => farms.map(({ id }) => id)),
  );
  expect([crossed, descended(crossed)].map((plan) => evaluate(plan).routes[0].cost)).toEqual([160, 140]);
});

test.each([
  [100, [50, 110]],
  [60, [100, 60]],
])("it blends milk down at a loss only to fill a quota: %i L", (quota, loads) => {
  const instance = createInstance({
    rules: { blending: "trucks" },
    grades: [
      { name: "A", price: 1 },
      { name: "B", price: 0.5, quota },
    ],
    plant: { id: 0, x: 0, y: 0 },
    farms: [
      { id: 1, x: 10, y: 0, grade: "A", litres: 50 },
      { id: 2, x: 11, y: 0, grade: "A", litres: 50 },
      { id: 3, x: 0, y: 10, grade: "B", litres: 60 },
    ],
    trucks: [{ capacity: 120 }, { capacity: 120 }],
  });
  const { feasible, routes } = evaluate(descended(createPlan(instance, [[1, 2], [3]])));
  expect([feasible, routes.map(({ load }) => load)]).toEqual([true, loads]);
});

// Farms lie on a line, and go by their distance from the plant. A litre earns 1, and the tank holds 100.
test.each([
  ["leaves out a farm that does not pay for its drive", { 10: 60, 50: 30 }, [10, 50], [10], 40],
  ["brings in a neighbour that fits", { 10: 60, 12: 30, 13: 120 }, [10], [10, 12], 66],
  ["replaces a farm with a richer one", { 10: 60, 12: 90 }, [10], [12], 66],
])("where farms are optional, it %s", (_, litres, start, end, profit) => {
  const instance = createInstance({
    rules: { collect: "optional" },
    grades: [{ name: "A", price: 1 }],
    plant: { id: 0, x: 0, y: 0 },
    farms: Object.keys(litres).map((id) => ({ id, x: Number(id), y: 0, grade: "A", litres: litres[id] })),
    trucks: [{ capacity: 100 }],
  });
  const plan = descended(createPlan(instance, [start]));
  expect(plan.routes[0].farms.map(({ id }) => Number(id)).sort()).toEqual(end);
  expect(evaluate(plan)).toMatchObject({ feasible: true, profit });
});
