import { describe, expect, test } from "vitest";
import { buildMilp, checkMilp, milpText } from "../../src/exact";
import { travelShares } from "../../src/exact/bounds/travel-bound";
import { generateColumns } from "../../src/exact/column-generation/stabilised-loop";
import { Incumbent } from "../../src/exact/incumbent";
import { withHighs } from "../../src/exact/lp/highs";
import { suitsDiving } from "../../src/exact/packing/diving";
import { Random } from "../../src/helpers/random";
import { createInstance, evaluate, generateInstance, instanceData } from "../../src/model";
import { FEATURES, featuresOf } from "../../src/model/variants/features";
import { prove, solveMilp } from "../../src/solve";
import { constraintTable, plotProof } from "../../src/views/milp";
import { has } from "../support/needs";
import { bruteForceVariant, randomVariantPlan, variantInstance } from "../support/variants";
import { finish, milpOptimum, rescaled, scaled, seeds, twoVillages, withAlikeTrucks } from "./instances";

const HONOURED = ["gradual blending", "route times", "fixed costs"];
const RELAXED = ["compartments", "several plants"];
const IN_THE_MILP = ["route times", "fixed costs"];

/** In turn: no incumbent, any plan at all, and the best of a few, which is often feasible but poor. */
function incumbentFor(instance, seed) {
  const random = new Random(seed);
  const plans = Array.from({ length: [0, 1, 20][seed % 3] }, () => randomVariantPlan(instance, random));
  return plans.find((plan) => evaluate(plan).feasible) ?? plans[0];
}

/** No bound on the way is under the optimum, and no claim is false. */
async function soundProof(instance, seed, within = 1e-4) {
  const optimum = bruteForceVariant(instance)?.profit ?? -Infinity;
  const proof = await prove(instance, { incumbent: incumbentFor(instance, seed) });
  for (const { bound } of proof.trace) expect(bound, instance.name).toBeGreaterThanOrEqual(optimum - within);
  if (proof.optimal) {
    expect(evaluate(proof.plan), instance.name).toMatchObject({ feasible: true, profit: proof.bound });
    expect(Math.abs(proof.profit - optimum), instance.name).toBeLessThan(within);
  }
  return { proof, exists: optimum > -Infinity };
}

async function expectProofs(size, make) {
  let feasible = 0;
  for (const seed of seeds(size)) {
    const [instance, within] = [make(seed)].flat();
    const { proof, exists } = await soundProof(instance, seed, within);
    expect(proof, instance.name).toMatchObject({ stopped: "proof", optimal: exists, feasible: exists });
    expect(proof.relaxed).toBeUndefined();
    if (exists) feasible++;
  }
  expect(feasible).toBeGreaterThan(scaled(size / 4));
}

describe("the prover agrees with brute force", () => {
  test.each(HONOURED)("under %s", async (feature) => {
    await expectProofs(60, (seed) => variantInstance(seed, { always: [feature], sometimes: HONOURED }));
  });

  test.each(HONOURED)("when alike trucks share a cargo, under %s", async (feature) => {
    const options = { always: [feature], sometimes: HONOURED, mostFarms: 6 };
    await expectProofs(60, (seed) => withAlikeTrucks(variantInstance(seed, options)));
  });

  test("when trucks differ only in their fixed costs and their time", async () => {
    await expectProofs(60, (seed) => {
      const instance = variantInstance(seed, { always: IN_THE_MILP, sometimes: [] });
      const data = instanceData(withAlikeTrucks(instance));
      const own = seed % 2 ? "fixedCost" : "maxTime";
      return createInstance({
        ...data,
        trucks: data.trucks.map((truck, at) => ({ ...truck, [own]: instance.trucks[at][own] })),
      });
    });
  });

  test("on fleets that it also prices", async () => {
    await expectProofs(50, (seed) => {
      const data = instanceData(variantInstance(seed, { sometimes: HONOURED, mostFarms: 3 }));
      return createInstance({
        ...data,
        trucks: Array.from({ length: 5 }, (_, at) => data.trucks[at] ?? data.trucks[0]),
      });
    });
  });

  test("at any scale of litres and money", async () => {
    await expectProofs(60, (seed) => {
      const instance = rescaled(variantInstance(seed, { sometimes: HONOURED }), seed);
      return [
        instance,
        1e-3 *
          Math.max(1e-5, ...instance.trucks.flatMap((truck) => [truck.costPerDistance, (truck.fixedCost ?? 0) / 150])),
      ];
    });
  });
});

test("where driving is free, it finds the way round that is in time", async () => {
  for (const [there, back] of [
    [1, 9],
    [9, 1],
  ]) {
    const instance = createInstance({
      grades: [{ name: "A", price: 1 }],
      trucks: [{ capacity: 2, costPerDistance: 0, maxTime: 3 }],
      plant: { id: "P" },
      farms: ["a", "b"].map((id) => ({ id, grade: "A", litres: 1 })),
      distances: [
        [0, there, back],
        [back, 0, there],
        [there, back, 0],
      ],
    });
    expect(await prove(instance)).toMatchObject({ optimal: true, profit: 2 });
  }
});

test("the bound for large fleets counts fixed costs: it is never below the optimum, and often meets it", async () => {
  const gaps = [];
  for (const seed of seeds(100)) {
    const instance = variantInstance(seed, { always: ["fixed costs"], sometimes: ["route times"] });
    const best = bruteForceVariant(instance);
    if (!best) continue;
    const incumbent = new Incumbent(instance);
    await withHighs((highs) => finish(generateColumns(highs, incumbent, finish(travelShares(instance)).radial)));
    gaps.push(incumbent.bound - best.profit);
    expect(gaps.at(-1), instance.name).toBeGreaterThan(-1e-6);
  }
  expect(gaps.filter((gap) => gap < 1).length).toBeGreaterThan(gaps.length / 3);
});

describe("a relaxation", () => {
  test.each(RELAXED)("of %s gives a valid bound, names itself, and proves some plans", async (feature) => {
    const endings = [];
    for (const seed of seeds(150)) {
      const instance = variantInstance(seed, { always: [feature], sometimes: [...HONOURED, ...RELAXED] });
      const { proof } = await soundProof(instance, seed);
      expect(proof.relaxed).toEqual(featuresOf(instance).filter((each) => RELAXED.includes(each)));
      const ending = proof.optimal ? "optimal" : proof.bound === -Infinity ? "none" : "gap";
      expect(proof.stopped, instance.name).toBe(ending === "gap" ? "finished" : "proof");
      if (ending === "gap") expect(plotProof(proof).data.at(-1).name).toBe("Upper bound, from a relaxation");
      endings.push(ending);
    }
    for (const ending of ["optimal", "none", "gap"])
      expect(endings.filter((each) => each === ending).length).toBeGreaterThan(scaled(10));
  });

  test.skipIf(!has.slow)("that would not fit in memory gives way to the quick bounds", async () => {
    const { plant, grades, ...data } = instanceData(generateInstance({ farms: 3000, seed: 1 }));
    const proof = await prove(
      createInstance({
        ...data,
        grades: grades.map((grade) => ({ ...grade, quota: 0 })),
        plants: [plant, { id: "far", x: 0, y: 0 }],
      }),
    );
    expect(proof).toMatchObject({ stopped: "size", relaxed: ["several plants"], optimal: false });
    expect(proof.bound).toBeLessThan(proof.trace[0].bound);
  });
});

describe("the MILP, with route times and fixed costs", () => {
  test("has the optimum of brute force", async () => {
    const optima = [];
    for (const seed of seeds(80)) {
      const instance = variantInstance(seed, { always: [IN_THE_MILP[seed % 2]], sometimes: IN_THE_MILP, mostFarms: 4 });
      optima.push(bruteForceVariant(instance)?.profit ?? -Infinity);
      expect(await milpOptimum(instance, seed % 7 === 0), instance.name).toBeCloseTo(optima.at(-1), 4);
    }
    expect(optima.filter(Number.isFinite).length).toBeGreaterThan(scaled(20));
  });

  test("judges any plan as evaluate does", () => {
    let late = 0;
    for (const seed of seeds(300)) {
      const instance = variantInstance(seed, { always: IN_THE_MILP, sometimes: [] });
      const plan = randomVariantPlan(instance, new Random(seed));
      const [check, { feasible, profit, violations }] = [checkMilp(buildMilp(instance), plan), evaluate(plan)];
      expect(check.feasible, instance.name).toBe(feasible);
      if (violations.some(({ kind }) => kind === "access")) continue;
      expect(check.objective, instance.name).toBeCloseTo(profit, 8);
      const over = violations.filter(({ kind }) => kind === "time").map(({ time }) => expect.closeTo(-time, 8));
      expect(check.constraints.filter((row) => row.number === 0 && !row.holds).map((row) => row.slack)).toEqual(over);
      late += over.length;
    }
    expect(late).toBeGreaterThan(scaled(30));
  });

  test("shows them in its file and its table", async () => {
    const data = instanceData(twoVillages);
    const milp = buildMilp(
      createInstance({ ...data, trucks: [{ capacity: 800, fixedCost: 7, maxTime: 90 }, data.trucks[1]] }),
    );
    const text = milpText(milp, "lp");
    expect(text).toMatch(/profit: - 37 x_P_a_k1 .* - 30 x_a_P_k1 /s);
    expect(text).toMatch(/c0_time_k1: \+ 30 x_P_a_k1 [^:]* <= 90\n/);
    const table = constraintTable(milp, (await solveMilp(milp)).plan, { constraint: 0 });
    expect(table.values).toEqual([
      [0, "the time of truck 1", expect.closeTo(64.27, 2), "<=", 90, expect.closeTo(25.73, 2), true],
    ]);
  });
});

test("HiGHS packs the trucks only where the variants change nothing but money", () => {
  const suits = (feature) => suitsDiving(variantInstance(1, { always: [feature], sometimes: [] }));
  expect(FEATURES.filter(suits)).toEqual(["fixed costs"]);
});
