import { expect, test } from "vitest";
import { Climber, hillClimb } from "../../src/climb";
import { Random } from "../../src/helpers/random";
import { createPlan, evaluate, routeData } from "../../src/model";
import { planAt } from "../../src/model/runs/snapshot";
import { solve } from "../../src/solve";
import { runExperiment } from "../../src/study";
import { best, toolkit } from "../../src/toolkit";
import { A_POINT, block, MOVABLE, TWO_PLANTS } from "../support/movable";
import { EVERY_SEED } from "../support/needs";
import { seeds } from "../support/seeds";
import { sweep } from "../support/sweep";
import { bruteForceVariant, randomVariantPlan, variantInstance } from "../support/variants";

const tiny = sweep(60, 24)
  .map((seed) => {
    const instance = variantInstance(seed, { always: [MOVABLE[seed % 4]], sometimes: MOVABLE });
    return { seed, instance, optimum: bruteForceVariant(instance)?.profit };
  })
  // A few without any feasible plan are enough, and they are the slow ones.
  .filter(({ seed, optimum }) => optimum !== undefined || seed <= (EVERY_SEED ? 8 : 1));

test.each([
  // The report's moves can neither empty a route nor lower a load's grade.
  { method: "climb", restarts: 20, iterations: 1000, share: 0.4 },
  { method: "ils", iterations: 500, share: 0.9 },
  { method: "annealing", iterations: 3000, share: 0.9 },
  { method: "tabu", iterations: 300, share: 0.9 },
  { method: "memetic", iterations: 500, share: 0.9 },
  { method: "clusters", iterations: 4, share: 0.9 },
])("$method reaches the brute-force optimum on a share of $share, and never more", async ({ share, ...options }) => {
  let reached = 0;
  for (const { seed, instance, optimum } of tiny) {
    const { feasible, profit, trace } = await solve(instance, { ...options, seed });
    expect(trace.at(-1).best).toEqual(feasible ? expect.closeTo(profit, 6) : undefined);
    if (!feasible) continue;
    expect(profit).toBeLessThanOrEqual((optimum ?? -Infinity) + 1e-6);
    if (profit > optimum - 1e-6) reached++;
  }
  const solvable = tiny.filter(({ optimum }) => optimum !== undefined).length;
  expect(reached / solvable).toBeGreaterThanOrEqual(share);
});

test("trucks that differ only in a fixed cost can trade routes", () => {
  const instance = block({}, { trucks: [50, 0].map((fixedCost) => ({ capacity: 1000, fixedCost })) });
  const [trade] = toolkit(instance).neighbours(createPlan(instance, [[2, 3, 4, 5]]), { moves: ["trade trucks"] });
  expect([trade.gain, trade.travel]).toEqual([50, 0]);
});

test("rebuild and a start take routes whose fillings are stale", () => {
  const instance = block({ compartments: [700, 300] });
  const filled = createPlan(instance, routeData(createPlan(instance, [[2, 3, 4, 5]])));
  const [route] = filled.routes;
  expect(evaluate(toolkit(instance).rebuild([{ ...route, farms: route.farms.slice(1) }])).revenue).toBe(700);
  expect(hillClimb(block(), { from: filled, iterations: 0 }).revenue).toBe(400);
});

test.each([
  ["several plants", TWO_PLANTS],
  ["collection points", A_POINT],
])("whatever needs moves refuses %s by name", async (feature, more) => {
  const instance = block({}, more);
  const refusal = (who) => `${who} cannot handle ${feature}, which block has.`;
  expect(() => new Climber(instance)).toThrow(refusal("The climber"));
  expect(() => toolkit(instance)).toThrow(refusal("The toolkit"));
  for (const method of ["climb", "ils", "annealing", "tabu", "memetic", "clusters"]) {
    await expect(solve(instance, { method, workers: 2 })).rejects.toThrow(refusal(`The method ${method}`));
  }
  await expect(runExperiment({ instances: [instance], methods: ["tabu"] })).rejects.toThrow(refusal("The method tabu"));
  function* descending(_, { descend }) {
    yield descend(createPlan(instance, [[2, 3, 4, 5]]));
  }
  await expect(solve(instance, { method: descending })).rejects.toThrow(refusal("The tool descend"));
});

test("a method that yields whole plans works with plants and points", async () => {
  for (const seed of sweep(20, 6)) {
    const instance = variantInstance(seed, { always: ["several plants", "collection points"] });
    const random = new Random(seed);
    const plans = seeds(30).map(() => randomVariantPlan(instance, random, 0));
    const result = await solve(instance, { method: () => plans });
    const profits = plans.map((plan) => evaluate(plan)).flatMap(({ feasible, profit }) => (feasible ? profit : []));
    expect(result.trace.at(-1).best).toEqual(profits.length > 0 ? expect.closeTo(Math.max(...profits), 6) : undefined);
    expect(routeData(result.plan)).toEqual(routeData(best(plans)));
    expect(result.snapshots.map((shot) => routeData(planAt(instance, shot)))).toEqual(plans.map(routeData));
    expect((await solve(instance, { method: () => plans, iterations: 0 })).routes).toEqual([]);
  }
});
