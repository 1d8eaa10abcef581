import { expect, onTestFinished, test, vi } from "vitest";
import {
  buildMilp,
  Climber,
  createPlan,
  diagnose,
  evaluate,
  extendInstance,
  generateInstance,
  hillClimb,
} from "../../src";
import { loadInstance, milpText, routeData, solve, solveMilp, sweep, upperBound, whyNot, whyThisMove } from "../../src";
import { State } from "../../src/climb/state";
import { accountBetween } from "../../src/explain/account";
import { stateWith } from "../../src/explain/steps";
import { Random } from "../../src/helpers/random";
import { Search } from "../../src/search/search";
import { resultSummary } from "../../src/views/summary";
import { bestOfAllOrders, randomlyExtended } from "../support/extensions";
import { planHeldBy, run } from "../support/search";
import { seeds } from "../support/seeds";
import { sweep as someSeeds } from "../support/sweep";
import { randomPlan, tinyInstance } from "../support/tiny";
import { randomVariantPlan, variantInstance } from "../support/variants";

const toy = loadInstance("toy");
const TRUCKS = ["compartments", "gradual blending", "route times", "fixed costs"];
const apart = { name: "apart", route: ({ farms }) => farms.filter(({ id }) => id === "4" || id === "6").length - 1 };
const quarrel = extendInstance(toy, { constraints: [apart] });
const quiet = () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
};

test("the search finds the best of all plans, and none where there is none", async () => {
  const all = someSeeds(160, 60);
  let feasible = 0;
  for (const seed of all) {
    const plain =
      seed % 2 ? tinyInstance(seed, { mostFarms: 4 }) : variantInstance(seed, { sometimes: TRUCKS, mostFarms: 4 });
    const instance = randomlyExtended(plain, seed);
    const best = bestOfAllOrders(instance);
    const result = await solve(instance, best > -Infinity ? { target: best + 0.005 - 1e-7 } : { iterations: 100 });
    expect(result.feasible ? result.profit : -Infinity, instance.name).toBeCloseTo(best, 6);
    feasible += Number(result.feasible);
  }
  expect(feasible).toBeGreaterThan(0.3 * all.length);
});

test("the search's totals agree with evaluate after every iteration, under every variant", () => {
  for (const seed of seeds(40)) {
    const instance = randomlyExtended(variantInstance(seed, { mostFarms: 14, mostTrucks: 6 }), seed);
    const search = new Search(instance, seed);
    run(search, 50, () => {
      const { cost, feasible } = evaluate(planHeldBy(search.state));
      expect([search.state.evaluator.cost(), search.current().feasible], instance.name).toEqual([
        expect.closeTo(cost, 6),
        feasible,
      ]);
    });
  }
});

test("the genetic search keeps a limit on stops and a limit on the whole plan", () => {
  const instance = extendInstance(generateInstance({ farms: 32, trucks: 8, grades: 1 }), {
    constraints: [
      { name: "stops", route: ({ farms }) => farms.length - 6 },
      { name: "routes", plan: ({ routes }) => 7 - routes.length },
    ],
  });
  const search = run(new Search(instance, 1), 9000);
  const { feasible, profit, routes } = evaluate(search.bestPlan());
  expect([search.phase, feasible, profit]).toEqual(["genetic search", true, expect.closeTo(search.best, 6)]);
  expect([routes.length >= 7, routes.every(({ farms }) => farms.length <= 6)]).toEqual([true, true]);
});

test("the parts of every explanation add up, between any two plans", () => {
  const named = new Set();
  for (const seed of seeds(150)) {
    const instance = randomlyExtended(variantInstance(seed), seed);
    const random = new Random(seed);
    const before = State.of(randomVariantPlan(instance, random), { overload: 1 + (seed % 3), shortfall: 1 });
    const { parts, gain, text } = accountBetween(before, stateWith(before, randomVariantPlan(instance, random)));
    expect(parts.reduce((sum, { score }) => sum + score, 0)).toBeCloseTo(gain, 6);
    for (const { name } of parts.filter((part) => part.name)) {
      expect(text).toContain(`'${name}'`);
      named.add(name);
    }
  }
  expect(named.size).toBe(14);
});

test("an explanation words each by its name", () => {
  const mine = extendInstance(toy, {
    constraints: [{ name: "at most 3 stops", penalty: 100, route: ({ farms }) => farms.length - 3 }],
    costs: [{ name: "hoses", route: ({ farms }) => farms.length ** 2 }],
  });
  const { text } = whyNot(
    createPlan(mine, [
      [2, 9],
      [3, 4, 5],
      [6, 7, 8],
    ]),
    "farm 9 to truck 2",
  );
  expect(text).toContain("'hoses' would rise by 4.00 (-4.00)");
  expect(text).toContain("it would break 'at most 3 stops' by 1 (-100.00)");
});

test("a climb is the same on both paths, each step is explained in full, and it is feasible only if evaluate agrees", () => {
  for (const seed of seeds(30)) {
    const instance = randomlyExtended(tinyInstance(seed, { mostFarms: 9 }), seed);
    const options = {
      seed,
      iterations: 40,
      from: randomPlan(instance, new Random(seed)),
      moves: ["shift", "2-opt", "swap", "trade trucks"],
    };
    const [fast, plain] = [hillClimb(instance, options), new Climber(instance, options)];
    while (!plain.done) plain.step();
    expect(fast.trace.map(({ score, looked }) => [score, looked])).toEqual(
      plain.result().trace.map(({ score, looked }) => [score, looked]),
    );
    expect(fast.trace.at(-1)).toMatchObject({ feasible: fast.feasible, profit: fast.profit });
    for (const { iteration, score } of fast.trace.filter(({ accepted }) => accepted)) {
      const { parts } = whyThisMove(fast, iteration);
      expect(parts.reduce((sum, part) => sum + part.score, 0)).toBeCloseTo(score - fast.trace[iteration - 1].score, 6);
    }
  }
});

function* restarts(_, { start, descend }) {
  for (;;) yield descend(start(), { repair: true });
}

test.each([["ils"], ["annealing"], ["tabu"], ["memetic"], ["clusters", 20], ["exact"], [restarts, 30]])(
  "%o finds the best plan that keeps a constraint, which the old optimum breaks",
  async (method, iterations = 3000) => {
    const [old, best] = [await solve(toy, { iterations: 2000 }), await solve(quarrel, { iterations: 3000 })];
    expect(evaluate(createPlan(quarrel, routeData(old))).feasible).toBe(false);
    expect(await solve(quarrel, { method, iterations })).toMatchObject({
      feasible: true,
      profit: expect.closeTo(best.profit, 6),
    });
  },
);

test("the prover and the diagnosis say that they relax a constraint, and a cost and the MILP are refused by name", async () => {
  const warn = quiet();
  const result = await solve(quarrel, { method: "exact" });
  expect(result).toMatchObject({ optimal: false, relaxed: ["own constraints"], bound: expect.closeTo(1250.378, 2) });
  expect(resultSummary(result)).toContain("a relaxation of the constraint 'apart'");
  await upperBound(quarrel);
  expect(diagnose(quarrel)).toEqual([]);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/relaxation.*'apart'/),
    expect.stringMatching(/relaxation.*'apart'/),
  ]);
  expect(() => buildMilp(quarrel)).toThrow(/cannot handle the constraint 'apart'.*add your own rows/);
  const rewarded = extendInstance(toy, { costs: [{ name: "bonus", route: () => -1 }] });
  await expect(solve(rewarded, { method: "exact" })).rejects.toThrow(/cannot handle the cost 'bonus'/);
  const idle = extendInstance(toy, { constraints: [{ name: "idle", route: () => 0 }] });
  expect((await solve(idle, { method: "exact" })).optimal).toBe(true);
});

test("a sweep varies a parameter, and keeps the extensions while it varies anything else", async () => {
  const fee = (name) => ({ name, parameters: { fee: 10 }, route: (_, { fee }) => fee });
  const mine = extendInstance(toy, { costs: [fee("toll")] });
  const costs = async (instance, whatIf) =>
    (await sweep(instance, whatIf, { iterations: 300 })).points.map(({ result }) => result.costs.toll);
  expect(await costs(mine, { vary: "parameter", parameter: "fee", values: [0, 2] })).toEqual([0, 6]);
  expect(await costs(mine, { vary: "price", grade: "A", values: [2] })).toEqual([30]);
  const two = extendInstance(mine, { costs: [fee("wash")] });
  expect(await costs(two, { vary: "parameter", parameter: "fee", of: "wash", values: [1] })).toEqual([30]);
  await expect(costs(two, { vary: "parameter", parameter: "fee", values: [1] })).rejects.toThrow(/Say which/);
  await expect(costs(mine, { vary: "parameter", parameter: "fees", values: [1] })).rejects.toThrow(
    /Choose one of: fee/,
  );
});

const side = (constant, ...terms) => ({ constant, terms });

test("the MILP that is given is solved: a changed term, a new variable and a new row equal the same costs as functions", async () => {
  const model = buildMilp(toy);
  const tolled = model.variables.map((each) =>
    each.name.startsWith("x_1_") ? { ...each, profit: each.profit - 7 } : each,
  );
  const extra = { name: "extra", symbol: "e", meaning: "", binary: false, profit: -20 };
  const stops = model.variables.filter(({ name }) => /^y_.*_k1_/.test(name)).map(({ name }) => [1, name]);
  const row = {
    number: 0,
    name: "stops",
    about: "",
    left: side(0, ...stops),
    sense: "<=",
    right: side(1, [1, "extra"]),
  };
  const solved = await solveMilp({ ...model, variables: [...tolled, extra], constraints: [...model.constraints, row] });
  const route = ({ truck, farms }) => 7 + (truck.number === 1 ? 20 * (farms.length - 1) : 0);
  const { profit } = await solve(extendInstance(toy, { costs: [{ name: "same", route }] }));
  expect(solved).toMatchObject({ status: "optimal", objective: expect.closeTo(profit, 5) });
  expect(solved.values.extra).toBeGreaterThan(0.5);
});

test("so is one that was changed in place, or has lost a row; and a faulty one is refused", async () => {
  const model = buildMilp(toy);
  for (const each of model.variables) if (each.name.startsWith("x_1_")) each.profit += 100;
  expect((await solveMilp(model)).objective).toBeCloseTo(1550.378, 2);
  const fresh = buildMilp(toy);
  const unbound = await solveMilp({ ...fresh, constraints: fresh.constraints.filter(({ number }) => number !== 5) });
  expect(unbound.status).toBe("optimal");
  const typo = { number: 0, name: "mine", about: "", left: side(0, [1, "z_k1_a"]), sense: "<=", right: side(0) };
  expect(() => milpText({ ...fresh, constraints: [typo] }, "lp")).toThrow(
    /"mine" has the variable "z_k1_a", which the model lacks/,
  );
  const gift = { name: "gift", symbol: "g", meaning: "", binary: false, profit: 1 };
  await expect(solveMilp({ ...fresh, variables: [...fresh.variables, gift] })).rejects.toThrow(/earn without end/);
});
