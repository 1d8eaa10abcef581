// The filling that `evaluate` chooses, held against every layout in turn.
import { expect, test } from "vitest";
import { createInstance, createPlan, evaluate, loadPlan, solve } from "../../src";
import { Random } from "../../src/helpers/random";
import { fillingOf } from "../../src/model/variants/compartments/filling";
import { kindsFor } from "../../src/model/variants/compartments/kinds";
import { pour } from "../../src/model/variants/compartments/pour";
import { milkOf } from "../../src/model/variants/tank";
import { planSummary } from "../../src/views/summary";
import { filledPlan } from "../support/filled.mjs";
import { regression } from "../support/fixtures";
import { sweep } from "../support/sweep";
import { judgeVariant } from "../support/variants";

function* product([first, ...rest]) {
  if (!first) return yield [];
  for (const others of product(rest)) for (const item of first) yield [item, ...others];
}

/** The highest feasible profit over all layouts of all trucks, each poured by a maximum flow. */
function bestOfAllLayouts({ instance, routes }) {
  const loads = routes.map(({ truck, farms }) => ({ truck, milk: milkOf(instance, farms) }));
  const layouts = loads.map(({ truck, milk }) => {
    const kinds = kindsFor(
      instance,
      [...milk.keys()].filter((rank) => milk[rank] > 0),
    );
    return [...product(truck.compartments.map(() => kinds))];
  });
  const wanted = instance.rules.blending === "trucks" ? instance.grades.map(({ quota }) => quota) : [];
  let best = -Infinity;
  for (const choice of product(layouts)) {
    const poured = pour(instance, loads, choice, wanted);
    const { feasible, profit } = evaluate({
      instance,
      routes: routes.map((route, at) => ({ ...route, compartments: fillingOf(instance, poured[at]) })),
    });
    if (feasible) best = Math.max(best, profit);
  }
  return best;
}

const planOf = ({ data, routes }) =>
  createPlan(
    createInstance(data),
    routes.map(({ truck, farms }) => ({ truck, farms })),
  );

test("no layout beats the default filling, under any rule of blending and with forbidden blends", () => {
  const seen = { feasible: 0, infeasible: 0 };
  for (const seed of sweep(240, 60)) {
    const random = new Random(seed);
    const [trucks, compartments] = random.pick([
      [1, 5],
      [2, 3],
      [3, 2],
    ]);
    // Quotas above the planted plan's, and less room than it needs, make some of them infeasible.
    const size = {
      trucks,
      compartments,
      grades: 3,
      slack: random.pick([-0.02, 0.01, 0.1]),
      quotas: random.pick([0.7, 1, 1.03]),
    };
    const plan = planOf(filledPlan(seed, size));
    const [{ feasible, profit, unsettled }, best] = [evaluate(plan), bestOfAllLayouts(plan)];
    expect([feasible, unsettled], `seed ${seed}`).toEqual([best > -Infinity, undefined]);
    if (feasible) expect(profit, `seed ${seed}`).toBeCloseTo(best, 5);
    seen[feasible ? "feasible" : "infeasible"]++;
  }
  expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(10);
});

test.each([
  [1, 12, 5],
  [3, 8, 4],
  [6, 3, 3],
  [10, 4, 4],
])(
  "%i trucks of %i compartments, with %i grades, earn no less than a planted filling",
  (trucks, compartments, grades) => {
    for (const seed of sweep(20, 6)) {
      const planted = filledPlan(seed, { trucks, compartments, grades, slack: 0.02, quotas: 0.98 });
      const plan = planOf(planted);
      const [known, { feasible, profit }] = [judgeVariant(createPlan(plan.instance, planted.routes)), evaluate(plan)];
      expect([known.ok, feasible, judgeVariant(plan).ok], `seed ${seed}`).toEqual([true, true, true]);
      expect(profit, `seed ${seed}`).toBeGreaterThan(known.profit - 1e-6);
    }
  },
);

test.each([
  ["seven-compartments", 13802],
  ["joint-filling", 31767.3],
])("the routes of %s earn %d, and the search finds as much", async (name, profit) => {
  const instance = regression(name);
  const plan = loadPlan(instance, `test/fixtures/regressions/${name}-routes.json`);
  expect(evaluate(plan)).toMatchObject({ feasible: true, profit: expect.closeTo(profit, 2) });
  expect(judgeVariant(plan).profit).toBeCloseTo(profit, 2);
  expect((await solve(instance, { target: profit })).profit).toBeGreaterThan(profit - 0.005);
});

test("a filling that is not settled says so, and its plan is not called infeasible as a fact", () => {
  const plan = loadPlan(regression("unsettled-filling"), "test/fixtures/regressions/unsettled-filling-routes.json");
  const { feasible, unsettled, violations } = evaluate(plan);
  expect(feasible).toBe(false);
  expect(unsettled.map(({ doubt }) => doubt)).toContain("quotas");
  expect(violations.map(({ kind, uncertain }) => [kind, uncertain])).toContainEqual(["quota", true]);
  expect(planSummary(plan)).toMatch(/^Not shown to be feasible[^]*too many ways to fill trucks/);
});
