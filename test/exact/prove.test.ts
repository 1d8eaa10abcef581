import { describe, expect, test } from "vitest";
import { travelShares } from "../../src/exact/bounds/travel-bound";
import { branchOnGrades } from "../../src/exact/branch-and-cut/grade-assignment";
import { generateColumns } from "../../src/exact/column-generation/stabilised-loop";
import { Incumbent } from "../../src/exact/incumbent";
import { withHighs } from "../../src/exact/lp/highs";
import { loadInstance } from "../../src/formats";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, generateInstance, instanceData, withRules } from "../../src/model";
import { prove, solve, upperBound } from "../../src/solve";
import { BENCHMARKS, has } from "../support/needs";
import { randomPlan, tinyInstance } from "../support/tiny";
import { bruteForceVariant } from "../support/variants";
import { finish, milpOptimum, seeds, tinyRescaled, tinyWithAlikeTrucks, twoVillages } from "./instances";

/** In turn: no incumbent, any plan at all, and the best of a few, which is often feasible but poor. */
function incumbentFor(instance, seed) {
  const random = new Random(seed);
  const plans = Array.from({ length: [0, 1, 20][seed % 3] }, () => randomPlan(instance, random));
  return plans.find((plan) => evaluate(plan).feasible) ?? plans[0];
}

async function expectProof(instance, seed, digits = 4) {
  const optimum = bruteForceVariant(instance)?.profit ?? -Infinity;
  const proof = await prove(instance, { incumbent: incumbentFor(instance, seed) });
  const exists = optimum > -Infinity;
  expect(proof, instance.name).toMatchObject({ stopped: "proof", optimal: exists, feasible: exists });
  expect(proof.bound, instance.name).toBeCloseTo(optimum, digits);
  if (exists) expect(proof.profit, instance.name).toBe(proof.bound);
  for (const { bound } of proof.trace) expect(bound, instance.name).toBeGreaterThanOrEqual(optimum - 10 ** -digits);
  return optimum;
}

function expectBothKinds(optima) {
  expect(optima.filter(Number.isFinite).length).toBeGreaterThan(0.3 * optima.length);
  expect(optima.filter((optimum) => optimum === -Infinity).length).toBeGreaterThan(0.15 * optima.length);
}

describe("on tiny instances that mix all rules and features", () => {
  test("brute force and the prover agree, on infeasible ones too", async () => {
    const optima = [];
    for (const seed of seeds(200)) optima.push(await expectProof(tinyInstance(seed), seed));
    expectBothKinds(optima);
  });

  test("brute force and the report's MILP agree, on infeasible ones too", async () => {
    const optima = [];
    for (const seed of seeds(100)) {
      // HiGHS can take many seconds over six farms and three trucks.
      const instance = tinyInstance(seed, { mostFarms: seed % 5 === 4 ? 5 : 4 });
      optima.push(bruteForceVariant(instance)?.profit ?? -Infinity);
      expect(await milpOptimum(instance, seed % 8 === 0), instance.name).toBeCloseTo(optima.at(-1), 4);
    }
    expectBothKinds(optima);
  });

  test("the prover is right when several trucks share a cargo", async () => {
    for (const seed of seeds(100)) await expectProof(tinyWithAlikeTrucks(seed), seed);
  });

  test("the prover is right on fleets that it also prices", async () => {
    for (const seed of seeds(40)) await expectProof(tinyInstance(seed, { mostFarms: 4, mostTrucks: 7 }), seed);
  });

  test("the prover is right at any scale of litres and money", async () => {
    for (const seed of seeds(100)) {
      const instance = tinyRescaled(seed);
      await expectProof(
        instance,
        seed,
        3 - Math.log10(Math.max(...instance.trucks.map((truck) => truck.costPerDistance), 1e-5)),
      );
    }
  });

  test("the prover is right when it has room for one tree only", async () => {
    for (const seed of seeds(100)) {
      const incumbent = new Incumbent(tinyInstance(seed));
      await withHighs((highs) => finish(branchOnGrades(highs, incumbent, 0, 1)));
      expect(incumbent.bound).toBeCloseTo(bruteForceVariant(incumbent.instance)?.profit ?? -Infinity, 4);
    }
  });

  test("the bound for large fleets is never below the optimum, and mostly meets it", async () => {
    const gaps = [];
    for (const seed of seeds(150)) {
      const instance = seed % 2 ? tinyInstance(seed) : tinyWithAlikeTrucks(seed);
      const best = bruteForceVariant(instance);
      if (!best) continue;
      const incumbent = new Incumbent(instance);
      await withHighs((highs) => finish(generateColumns(highs, incumbent, finish(travelShares(instance)).radial)));
      gaps.push(incumbent.bound - best.profit);
      expect(gaps.at(-1), instance.name).toBeGreaterThan(-1e-6);
    }
    expect(gaps.filter((gap) => gap < 1).length).toBeGreaterThan(gaps.length / 2);
  });
});

test("on instances too large for brute force, the prover with no incumbent is never beaten by the search", async () => {
  for (const seed of seeds(16)) {
    const instance = (seed % 2 ? tinyInstance : tinyWithAlikeTrucks)(seed, { mostFarms: 18 });
    const [proof, found] = [await prove(instance), await solve(instance, { iterations: 2000 })];
    expect(proof.stopped, instance.name).toBe("proof");
    if (found.feasible) expect(proof.profit, instance.name).toBeGreaterThan(found.profit - 1e-4);
  }
});

test.skipIf(!has.benchmarks).each([
  ["eil22", "model", 15947.25],
  ["a36", "published", 29233],
  ["eil51", "model", 50126.36],
])("with no incumbent, it proves the known optimum of %s under the %s rules", async (name, rules, optimum) => {
  const proof = await prove(loadInstance(`${BENCHMARKS}/blending/${name}.txt`, { rules }));
  expect(proof).toMatchObject({ optimal: true, profit: expect.closeTo(optimum, 2) });
});

test("a load that is over by one part in a billion does not fit", async () => {
  const farms = [2, 3].map((id) => ({ id, x: 100, y: id, grade: "A", litres: 5e8 + 1 }));
  const data = { grades: [{ name: "A", price: 1e-6 }], plant: { id: 1, x: 0, y: 0 }, farms };
  const proofWith = (...capacities) =>
    prove(createInstance({ ...data, trucks: capacities.map((capacity) => ({ capacity })) }));
  expect((await proofWith(1e9 + 1)).bound).toBe(-Infinity);
  expect((await proofWith(1e9 + 1, 1e9 + 1)).routes).toHaveLength(2);
  expect((await proofWith(1e9 + 2, 1e9 + 1)).routes).toHaveLength(1);
});

test("an incumbent is judged under the instance's rules, not its own", async () => {
  const partial = createPlan(withRules(twoVillages, "selection"), [["a", "b"], ["d"]]);
  const proof = await prove(twoVillages, { incumbent: partial });
  expect(proof.trace[0].feasible).toBe(false);
  expect(proof).toMatchObject({ optimal: true, uncollected: [] });
});

describe("cut short", () => {
  const instance = generateInstance({ farms: 150, seed: 1 });

  test("by an interrupt, it returns its plan and a bound above it", async () => {
    const incumbent = await solve(instance, { iterations: 2000 });
    const controller = new AbortController();
    const onProgress = ({ iteration }) => iteration > 0 && controller.abort();
    const proof = await prove(instance, { incumbent, signal: controller.signal, onProgress });
    expect(proof).toMatchObject({ stopped: "interrupt", optimal: false, feasible: true, profit: incumbent.profit });
    expect(proof.bound).toBeGreaterThan(proof.profit);
    expect(proof.bound).toBeLessThan(proof.trace[0].bound);
  });

  test("with no time at all, it still has a bound", async () => {
    expect(await prove(instance, { time: 0 })).toMatchObject({ stopped: "time", optimal: false, feasible: false });
    const bound = await upperBound(twoVillages, { time: 0 });
    expect(bound).toBeCloseTo(800, 3);
  });
});

test("a fleet too large to prove is still shown to be infeasible when its milk is short", async () => {
  const data = instanceData(generateInstance({ farms: 1000, seed: 1 }));
  const greedy = createInstance({ ...data, grades: data.grades.map((grade) => ({ ...grade, quota: 1e9 })) });
  expect(await prove(greedy)).toMatchObject({ stopped: "proof", bound: -Infinity, optimal: false });
});

test("bad arguments are refused", async () => {
  await expect(prove(twoVillages, { time: NaN })).rejects.toThrow("time is NaN");
  await expect(prove(twoVillages, { incumbent: [["a"]] })).rejects.toThrow("incumbent is a list");
  await expect(upperBound("toy")).rejects.toThrow('The instance is "toy"');
});
